using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Tests.Aggregation.Text.Morphology;

internal sealed class StopWordsTests
{
    [TestCase("eng", "the")]
    [TestCase("eng", "which")]
    [TestCase("eng", "whose")]
    [TestCase("eng", "been")]
    [TestCase("ger", "für")]
    [TestCase("ger", "fuer")]
    [TestCase("ger", "warum")]
    [TestCase("fre", "où")]
    [TestCase("fre", "pourquoi")]
    [TestCase("dut", "wanneer")]
    [TestCase("ita", "perché")]
    [TestCase("spa", "cuándo")]
    [TestCase("por", "onde")]
    [TestCase("swe", "varför")]
    [TestCase("nno", "korleis")]
    [TestCase("dan", "hvem")]
    [TestCase("fin", "miksi")]
    [TestCase("hun", "hogy")]
    [TestCase("rus", "почему")]
    [TestCase("pol", "się")]
    [TestCase("ara", "في")]
    [TestCase("arm", "եւ")]
    [TestCase("baq", "eta")]
    [TestCase("bul", "на")]
    [TestCase("cat", "amb")]
    [TestCase("cze", "ale")]
    [TestCase("gle", "agus")]
    [TestCase("glg", "unha")]
    [TestCase("gre", "και")]
    [TestCase("hin", "और")]
    [TestCase("ind", "yang")]
    [TestCase("lav", "un")]
    [TestCase("per", "از")]
    [TestCase("rum", "și")]
    [TestCase("tur", "ve")]
    public void Function_words_are_stop_words(string language, string word) =>
        Assert.That(StopWords.Contains(Fold(word), language), Is.True);

    [TestCase("eng", "well")]
    [TestCase("eng", "shell")]
    [TestCase("eng", "may")]
    [TestCase("eng", "us")]
    [TestCase("ger", "Weg")]
    [TestCase("fre", "été")]
    [TestCase("fre", "or")]
    [TestCase("fre", "ton")]
    [TestCase("fre", "avions")]
    [TestCase("spa", "estado")]
    [TestCase("por", "São")]
    [TestCase("swe", "får")]
    [TestCase("nor", "vår")]
    [TestCase("rus", "жизнь")]
    [TestCase("jpn", "the")]
    public void Content_words_are_not(string language, string word) =>
        Assert.That(StopWords.Contains(Fold(word), language), Is.False);

    [TestCase("eng", "and")]
    [TestCase("ger", "and")]
    [TestCase("ger", "und")]
    [TestCase("jpn", "and")]
    [TestCase("spa", "y")]
    [TestCase("nob", "og")]
    public void And_is_known_in_English_and_in_the_language(string language, string word) =>
        Assert.That(StopWords.IsAnd(word, language), Is.True);

    [TestCase("eng", "und")]
    [TestCase("fre", "en")]
    public void The_and_of_another_language_is_not(string language, string word) =>
        Assert.That(StopWords.IsAnd(word, language), Is.False);

    [TestCase("eng", "an")]
    [TestCase("ger", "die")]
    [TestCase("fre", "l")]
    [TestCase("dut", "het")]
    public void Articles_are_known(string language, string word) =>
        Assert.That(StopWords.IsArticle(word, language), Is.True);

    [TestCase("eng", "die")]
    [TestCase("ger", "the")]
    public void The_articles_of_another_language_are_not(string language, string word) =>
        Assert.That(StopWords.IsArticle(word, language), Is.False);

    [TestCase("fre", "qu")]
    [TestCase("ita", "dell")]
    [TestCase("cat", "l")]
    public void Elided_words_are_known(string language, string word) =>
        Assert.That(StopWords.IsElided(word, language), Is.True);

    [TestCase("eng", "d")]
    [TestCase("fre", "aujourd")]
    public void Other_words_before_an_apostrophe_are_not_elided(string language, string word) =>
        Assert.That(StopWords.IsElided(word, language), Is.False);

    private static string Fold(string word) => WordRules.GetForms(word)[0];
}
