using System.Text;
using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Records;

/// <summary>Where creators and contributors are filed.</summary>
internal sealed class PersonKeyTests
{
    [TestCase("eng", "Ada Lovelace", "Lovelace Ada")]
    [TestCase("eng", "ADA LOVELACE", "Lovelace Ada")]
    [TestCase("eng", "Lovelace, Ada", "Lovelace Ada")]
    [TestCase("eng", "Lovelace A.", "Lovelace A")]
    [TestCase("eng", "Ada Lovelace, 1815-1852", "Lovelace Ada 1815 1852")]
    [TestCase("eng", "Ada Lovelace (1815–1852)", "Lovelace Ada 1815 1852")]
    [TestCase("eng", "Tom Quill, Jr.", "Quill Tom Jr")]
    [TestCase("eng", "Professor Sir Tom Quill FRS", "Quill Tom FRS Professor Sir")]
    [TestCase("eng", "Quill, Dr Tom", "Quill Tom Dr")]
    [TestCase("eng", "The Rt Hon Tom Quill MP", "Quill Tom MP The Rt Hon")]
    [TestCase("eng", "Lord Quill of Kent", "Quill of Kent Lord")]
    [TestCase("eng", "A. B. O'Quill-Marsh", "O Quill Marsh A B")]
    [TestCase("eng", "Marsh Quill, Ada Jane", "Marsh Quill Ada Jane")]
    [TestCase("eng", "Ada Quill & Tom Marsh", "Quill Ada Tom Marsh")]
    [TestCase("eng", "Ada & Tom Quill", "Quill Ada Tom")]
    [TestCase("eng", "Daphne du Marais", "du Marais Daphne")]
    [TestCase("eng", "Van Quill", "Quill Van")]
    [TestCase("dut", "Jan van der Molen", "Molen Jan van der")]
    [TestCase("dut", "van der Molen, Jan", "Molen van der Jan")]
    [TestCase("ger", "Dr. Jutta von Stein", "Stein Jutta von Dr")]
    [TestCase("ger", "Karl zur Linde", "zur Linde Karl")]
    [TestCase("fre", "Jean de La Rive", "La Rive Jean de")]
    [TestCase("fre", "Jeanne d’Orval", "Orval Jeanne d")]
    [TestCase("ita", "Carlo De Santis", "De Santis Carlo")]
    [TestCase("spa", "Inés Núñez Prado", "Núñez Prado Inés")]
    [TestCase("spa", "Juan Carlos Prado", "Prado Juan Carlos")]
    [TestCase("por", "Rui dos Santos", "Santos Rui dos")]
    [TestCase("swe", "Eva Åberg", "Åberg Eva")]
    public void A_person_is_filed_under_the_surname(string language, string name, string filedAs)
    {
        var key = PersonKey.Of(name, language);

        Assert.That(Encoding.UTF8.GetString(key), Is.EqualTo(KeyAsWritten(filedAs, language)));
        Assert.That(PersonKey.ListPossible(name.ToLowerInvariant().Replace(",", ""), language), Does.Contain(key));
    }

    [TestCase("eng", "BBC Symphony Orchestra")]
    [TestCase("eng", "BBC Wales")]
    [TestCase("eng", "The Beatles")]
    [TestCase("eng", "Quill & Marsh")]
    [TestCase("eng", "Tom Quill and the Inkwells")]
    [TestCase("eng", "Port of London")]
    [TestCase("eng", "Studio 54")]
    [TestCase("eng", "Adele")]
    [TestCase("ger", "Norddeutscher Rundfunk")]
    [TestCase("ger", "Die Hafenmöwen")]
    [TestCase("dut", "Gelders Jeugdorkest")]
    [TestCase("hun", "Kovács Anna")]
    [TestCase("ice", "Anna Jónsdóttir")]
    [TestCase("eng", "山田 太郎")]
    public void Bodies_and_names_that_start_with_their_filing_word_stay_as_written(string language, string name) =>
        Assert.That(Encoding.UTF8.GetString(PersonKey.Of(name, language)), Is.EqualTo(KeyAsWritten(name, language)));

    private static string KeyAsWritten(string text, string language) =>
        Encoding.UTF8.GetString(TitleKey.OfAllWords(text, language));
}
