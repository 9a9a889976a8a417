using Opac.Aggregation.Text;

namespace Opac.Import.Guessing;

/// <summary>Tells a catalogue's language by its commonest small words and its headings.</summary>
internal static class LanguageGuess
{
    // The first language wins a tie, so a catalogue without any of these words is taken for English.
    private static readonly Candidate[] Candidates =
    [
        new(Languages.English, "the and of with for from is on at by title subject year"),
        new(
            "ger",
            "der die das und mit von fur im ein eine auf zum aus titel datum sendedatum inhalt beschreibung dauer jahr"
        ),
        new("fre", "le la les et du un une dans pour sur au est titre resume duree annee"),
        new("dut", "het een van op voor met wordt zijn naar"),
    ];

    /// <returns>The code of the language whose typical words the texts have most often.</returns>
    public static string FromTexts(IEnumerable<string> texts)
    {
        var words = texts.SelectMany(text => WordRules.JoinPlainForms(text).Split(' ')).ToList();
        return Candidates.MaxBy(candidate => words.Count(candidate.IsTypical))!.Language;
    }

    private sealed class Candidate(string language, string typicalWords)
    {
        private readonly HashSet<string> words = [.. typicalWords.Split(' ')];

        public string Language => language;

        public bool IsTypical(string word) => words.Contains(word);
    }
}
