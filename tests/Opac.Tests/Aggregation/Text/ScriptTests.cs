using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Tests.Aggregation.Text;

/// <summary>The word rules for scripts without spaces, for the Arabic script, and for digits.</summary>
internal sealed class ScriptTests
{
    [TestCase("東京の朝", "東|京|の|朝")]
    [TestCase("NHKニュース7", "NHK|ニ|ュ|ー|ス|7")]
    [TestCase("第12回", "第|12|回")]
    [TestCase("二〇二〇年、人々", "二|〇|二|〇|年|人|々")]
    [TestCase("𠮷野家", "𠮷|野|家")]
    [TestCase("ｶﾞｲﾄﾞ", "ｶﾞ|ｲ|ﾄﾞ")]
    [TestCase("น้ำท่วม๒๕๕๔", "น้ำ|ท่|ว|ม|๒๕๕๔")]
    [TestCase("서울의 아침", "서울의|아침")]
    [TestCase("کتاب\u200Cها", "کتاب|ها")]
    [TestCase("ـــ", "")]
    public void A_text_is_cut_into_words(string text, string words) =>
        Assert.That(string.Join('|', WordRules.Split(text)), Is.EqualTo(words));

    [TestCase("東京の朝のニュース", "東京")]
    [TestCase("北京新闻联播", "新闻")]
    [TestCase("東京から大阪へ", "near((大阪, 東京), 2)")]
    [TestCase("NHKニュース", "nhk")]
    [TestCase("第３回", "第3回")]
    [TestCase("ｶﾞｲﾄﾞﾂｱｰ", "ガイドツアー")]
    [TestCase("か\u3099っこう", "がっこう")]
    [TestCase("か\u309Bっこう", "がっこう")]
    [TestCase("葛\U000E0100飾区", "葛飾")]
    [TestCase("ข่าวน้ำท่วมกรุงเทพ", "น้ำท่วม")]
    [TestCase("น\u0E4D\u0E49\u0E32", "น้ำ")]
    [TestCase("น\u0E49\u0E4D\u0E32", "น้ำ")]
    [TestCase("ท\u0E48\u0E35", "ท\u0E35\u0E48")]
    [TestCase("\u0EDCອງ", "\u0EAB\u0E99ອງ")]
    [TestCase("ព័ត៌មានថ្ងៃនេះ", "ថ្ងៃ")]
    [TestCase("မြန်မာသတင်း", "သတင်း")]
    [TestCase("서울의 아침", "서울*")]
    [TestCase("كتاب", "کتاب")]
    [TestCase("ایران", "إيران")]
    [TestCase("موسيقى", "موسیقی")]
    [TestCase("مـــدرسة", "مدرسة")]
    [TestCase("مَدْرَسَةٌ", "مدرسه")]
    [TestCase("ٱلقرآن", "القران")]
    [TestCase("خانۀ", "خانه")]
    [TestCase("ﻛﺘﺎﺏ", "كتاب")]
    [TestCase("می\u200Cخواهم", "\"می خواهم\"")]
    [TestCase("حلقة ٣", "حلقه 3")]
    [TestCase("۱۳۵۷", "١٣٥٧")]
    [TestCase("ปี๒๕๕๔", "2554")]
    [TestCase("१९४७", "1947")]
    public void A_title_is_found(string title, string query) => Assert.That(Matches(title, query), Is.True);

    [TestCase("東北の京料理", "東京")]
    [TestCase("京の東と大阪", "near((大阪, 東京), 4)")]
    [TestCase("がき", "かき")]
    [TestCase("ｶﾞｷ", "カキ")]
    [TestCase("パン", "バン")]
    [TestCase("ビール", "ビル")]
    [TestCase("第13回", "3回")]
    [TestCase("ข้าว", "ข่าว")]
    [TestCase("น้ำ", "น้")]
    [TestCase("مكتبة", "كتب")]
    public void Another_word_is_not_found(string title, string query) => Assert.That(Matches(title, query), Is.False);

    [TestCase("東", true)]
    [TestCase("𠮷", true)]
    [TestCase("ｶﾞ", true)]
    [TestCase("ກ", true)]
    [TestCase("๒๕", false)]
    [TestCase("서울", false)]
    [TestCase("Köln", false)]
    [TestCase("", false)]
    public void A_word_tells_whether_its_script_is_unspaced(string word, bool expected) =>
        Assert.That(Scripts.IsUnspaced(word), Is.EqualTo(expected));

    [TestCase("第3回")]
    [TestCase("東京*")]
    [TestCase("\"NHK ニュース 東京\"")]
    public void A_query_is_printed_as_it_was_typed(string query) =>
        Assert.That(Parse(query).ToString(), Is.EqualTo(query));

    [Test]
    public void Only_the_letters_that_were_asked_for_are_highlighted()
    {
        var title = new Field(Element.Title, "京都と東京の朝");

        var ranges = new Highlighter(Parse("東京"), "jpn").FindRanges(title);

        Assert.That(ranges, Is.EqualTo(new[] { 3..5 }));
    }

    [Test]
    public void Numbers_in_any_digits_sort_by_their_value() =>
        Assert.That(TitleKey.Of("حلقة ١٠", "ara"), Is.EqualTo(TitleKey.Of("حلقه 10", "ara")));

    [TestCase("Große Straße, Köln", "grosse-strasse-koln")]
    [TestCase("第3回 東京の朝", "第3回-東京の朝")]
    [TestCase("مـدرسة ٣ کتاب", "مـدرسة-٣-کتاب")]
    [TestCase("Hawaiʻi CO₂ Århus", "hawaiʻi-co-arhus")]
    public void The_words_of_derived_identifiers_never_change(string text, string expected) =>
        Assert.That(FrozenWordRules.JoinPlainForms(text, "-"), Is.EqualTo(expected));

    private static Query Parse(string query) => QueryParser.Parse(query, ElementSet.Standard);

    private static bool Matches(string title, string query) =>
        new Matcher("eng").Matches(Parse(query), new Record("1", [new Field(Element.Title, title)]));
}
