using Opac.Aggregation.Text;

namespace Opac.Import.Guessing;

/// <summary>Tells a catalogue's language by its commonest small words and its headings.</summary>
internal static class LanguageGuess
{
    private static readonly (string Language, HashSet<string> Words)[] Signs =
    [
        (Languages.English, [.. "the and of with for from is on at by title subject year".Split(' ')]),
        ("ger", [.. "der die das und mit von fur im ein eine auf zum aus titel datum sendedatum inhalt beschreibung dauer jahr".Split(' ')]),
        ("fre", [.. "le la les et du un une dans pour sur au est titre resume duree annee".Split(' ')]),
        ("dut", [.. "het een van op voor met wordt zijn naar".Split(' ')]),
    ];

    public static string Of(IEnumerable<string> texts)
    {
        var words = texts.SelectMany(text => WordRules.Plain(text).Split(' ')).ToList();
        return Signs.MaxBy(sign => words.Count(sign.Words.Contains)).Language;
    }
}
