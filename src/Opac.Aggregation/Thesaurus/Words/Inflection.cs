using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Words;

/// <summary>
/// The regular forms of nouns. Stems alone would join "universe" and "university", so two words count as forms of one
/// only if they also differ by no more than a grammatical ending. Thread-safe.
/// </summary>
internal static class Inflection
{
    private const int MinRootLength = 3;
    private const int MaxPrepositionLength = 3;

    private static readonly Dictionary<string, string[]> EndingsByLanguage = new()
    {
        ["eng"] = ["s", "es", "y", "ies"],
        ["ger"] = ["e", "en", "er", "es", "em", "n", "s", "ern", "nen"],
        ["fre"] = ["s", "x", "e", "es", "l", "le", "les", "ux", "ne", "nes"],
        ["ita"] = ["a", "e", "i", "o", "he", "hi"],
        ["spa"] = ["s", "es", "a", "o", "as", "os"],
        ["por"] = ["s", "es", "a", "o", "as", "os"],
        ["dut"] = ["e", "en", "n", "s"],
        ["swe"] = ["a", "e", "n", "r", "s", "t", "ar", "er", "or", "en", "et", "an", "na", "arna", "erna", "orna"],
        ["nor"] = ["a", "e", "n", "r", "s", "t", "er", "en", "et", "ene", "ne"],
        ["dan"] = ["e", "n", "r", "s", "t", "er", "en", "et", "ene", "erne", "ne"],
    };

    [ThreadStatic]
    private static Dictionary<string, Stemmer>? stemmers;

    /// <summary>The languages whose words are recognised in other forms.</summary>
    public static IReadOnlyCollection<string> Languages => EndingsByLanguage.Keys;

    /// <summary>Returns the stem of a word's plain form, or that form itself in a language without rules.</summary>
    public static string Stem(string plain, string language)
    {
        if (!EndingsByLanguage.ContainsKey(language))
        {
            return plain;
        }

        stemmers ??= [];
        if (!stemmers.TryGetValue(language, out var stemmer))
        {
            stemmer = new Stemmer(language);
            stemmers[language] = stemmer;
        }

        return stemmer.Stem(plain);
    }

    /// <summary>Whether two words, each in its plain form, are the same word or inflections of it.</summary>
    public static bool AreFormsOfSameWord(string first, string second, string language)
    {
        if (first == second)
        {
            return true;
        }

        return EndingsByLanguage.TryGetValue(language, out var endings)
            && DifferOnlyInEnding(first, second, endings)
            && Stem(first, language) == Stem(second, language);
    }

    /// <summary>
    /// Returns a term in its other number, as far as rules can tell. Some results are no words, and simply find
    /// nothing.
    /// </summary>
    public static IEnumerable<string[]> OtherForms(string[] words, string language)
    {
        if (words.Length == 1 || language == "eng")
        {
            return InflectLastWord(words, language);
        }

        var startsWithNoun = language is "fre" or "spa" or "por";
        if (!startsWithNoun)
        {
            return [];
        }

        return words switch
        {
            [var noun, var adjective] => InflectNounAndAdjective(noun, adjective, language),

            // What follows a preposition stays as it is.
            [_, { Length: <= MaxPrepositionLength }, ..] => InflectFirstWord(words, language),
            _ => [],
        };
    }

    private static bool DifferOnlyInEnding(string first, string second, string[] endings)
    {
        var commonLength = first.AsSpan().CommonPrefixLength(second);
        for (var rootLength = MinRootLength; rootLength <= commonLength; rootLength++)
        {
            if (IsRootOrInflection(first, rootLength, endings) && IsRootOrInflection(second, rootLength, endings))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsRootOrInflection(string word, int rootLength, string[] endings) =>
        word.Length == rootLength || endings.Contains(word[rootLength..]);

    private static IEnumerable<string[]> InflectLastWord(string[] words, string language)
    {
        foreach (var form in NumberRules.Inflect(words[^1], language))
        {
            yield return [.. words[..^1], form];
        }
    }

    private static IEnumerable<string[]> InflectFirstWord(string[] words, string language)
    {
        foreach (var form in NumberRules.Inflect(words[0], language))
        {
            yield return [form, .. words[1..]];
        }
    }

    // An adjective agrees with its noun.
    private static IEnumerable<string[]> InflectNounAndAdjective(string noun, string adjective, string language)
    {
        foreach (var nounForm in NumberRules.Inflect(noun, language))
        {
            var adjectiveForm = NumberRules.Inflect(adjective, language).FirstOrDefault(adjective);
            yield return [nounForm, adjectiveForm];
        }
    }
}
