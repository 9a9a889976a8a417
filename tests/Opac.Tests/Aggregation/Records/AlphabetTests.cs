using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Records;

/// <summary>How the archive's language orders titles, and which values it takes for one heading.</summary>
internal sealed class AlphabetTests
{
    [TestCase("swe", "Apa|Ost|Über|Yxa|Zebra|Åska|Älg|Ö-liv")]
    [TestCase("fin", "Aamu|Zeniitti|Åland|Äiti|Öljy")]
    [TestCase("dan", "Abe|Zoo|Æble|Øl|Aalborg|Århus")]
    [TestCase("nob", "Ape|Zoo|Ærlig|Øy|Ås")]
    [TestCase("ice", "Askja|Ás|Dýr|Eyja|Él|Ýsa|Þing|Æska|Öld")]
    [TestCase("spa", "Nube|Nzambi|El ñandú|Oca")]
    [TestCase("pol", "Lwów|Łąka|Sól|Śnieg|Zupa|Źródło|Żaba")]
    [TestCase("cze", "Cukr|Čaj|Hrad|Chata|Ikona|Ruka|Řeka")]
    [TestCase("tur", "Cuma|Çay|Hız|Irmak|ışık|İnci|iz|Ozan|Ödül")]
    [TestCase("est", "Suvi|Šokk|Zoo|Žanr|Talv|Õun|Äike|Öö|Üks|Xenon")]
    [TestCase("hun", "Cukor|Csak|Kasza|Kassza|Kata|Ozon|Öt")]
    [TestCase("hrv", "Dva|Džep|Đak|Luka|Ljeto")]
    [TestCase("lit", "Ieva|Yla|Ima|Jūra")]
    [TestCase("vie", "Anh|Ăn|Ấm|Dương|Đêm")]
    [TestCase("ukr", "Гуси|Ґанок|Ера|Єдність|Ирій|Іскра|Їжак|Йод")]
    [TestCase("swe", "Del 2 å|Del 10 a|Del z|Del å")]
    [TestCase("ger", "Ähre|Apfel|Die Öde|Ost|Zebra")]
    [TestCase("fre", "Eau|L’école|Effet|Œuf|Zèbre")]
    [TestCase("eng", "Aalborg|Åska|Chat|Cukr|Zebra")]
    public void Titles_follow_the_alphabet_of_their_language(string language, string titles)
    {
        var expected = titles.Split('|');

        var sorted = expected.Reverse().OrderBy(title => HexKeyOf(title, language), StringComparer.Ordinal);

        Assert.That(sorted, Is.EqualTo(expected));
    }

    [TestCase("swe")]
    [TestCase("cze")]
    [TestCase("tur")]
    public void Ordinary_letters_have_the_same_key_in_every_language(string language) =>
        Assert.That(HexKeyOf("Storm 12, café", language), Is.EqualTo(HexKeyOf("Storm 12, café", "eng")));

    [TestCase("swe", "Får", "Far")]
    [TestCase("swe", "Här", "Hår")]
    [TestCase("spa", "Año", "Ano")]
    [TestCase("tur", "KIR", "kir")]
    [TestCase("dan", "Aal", "Ål")]
    [TestCase("eng", "C++", "C")]
    [TestCase("eng", "C++", "C#")]
    [TestCase("eng", "C# in depth", "C in depth")]
    [TestCase("eng", "C++11", "C 11")]
    [TestCase("fre", "Canal+", "Canal")]
    [TestCase("fre", "Canal+ Sport", "Canal Sport")]
    [TestCase("eng", "Sonata in B♭", "Sonata in B")]
    [TestCase("eng", "$100", "£100")]
    public void Headings_that_differ_have_different_keys(string language, string one, string other) =>
        Assert.That(Heading.KeyOf(one, language), Is.Not.EqualTo(Heading.KeyOf(other, language)));

    [TestCase("swe", "Får", "FA\u030AR.")]
    [TestCase("swe", "Idé", "ide")]
    [TestCase("eng", "Får", "Far")]
    [TestCase("ger", "Köln", "koln")]
    [TestCase("tur", "KIR İÇİ", "kır içi")]
    [TestCase("rum", "Iaşi", "Iași")]
    [TestCase("fre", "Canal+", "CANAL +")]
    [TestCase("eng", "Sonata in C♯", "Sonata in C#")]
    [TestCase("eng", "Rock+Roll", "Rock + roll")]
    [TestCase("eng", "Part #2", "Part 2")]
    [TestCase("eng", "+++", "")]
    public void Spellings_of_one_heading_share_a_key(string language, string one, string other) =>
        Assert.That(Heading.KeyOf(one, language), Is.EqualTo(Heading.KeyOf(other, language)));

    private static string HexKeyOf(string title, string language) => Convert.ToHexString(TitleKey.Of(title, language));
}
