using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>
/// Makes the bytes that sort people by their surnames, then by their forenames, and last by their titles. So "Sir
/// John Doe" and "Doe, John" stand side by side.
/// </summary>
internal static class PersonKey
{
    // A longer value is filed as it is written.
    private const int MaxWords = 12;

    /// <summary>Returns the sort key of a name, or null if it has no words.</summary>
    public static byte[]? Of(string name, string language)
    {
        var words = WordRules.Split(name);
        if (FindSurname(name, words, language) is not { } surname)
        {
            return TitleKey.OfAllWords(name, language);
        }

        return FileUnder(surname, words, language);
    }

    /// <summary>Returns the sort key of a name's surname alone, or null if it has none.</summary>
    public static byte[]? OfSurname(string name, string language)
    {
        var words = WordRules.Split(name);
        if (FindSurname(name, words, language) is not { } surname)
        {
            return null;
        }

        return TitleKey.OfAllWords(string.Join(' ', words[surname]), language);
    }

    /// <summary>Lists every key that a name with these words may have, whatever its case and punctuation.</summary>
    public static IEnumerable<byte[]?> ListPossible(string name, string language)
    {
        yield return TitleKey.OfAllWords(name, language);

        var words = WordRules.Split(name);
        if (words.Count > MaxWords)
        {
            yield break;
        }

        for (var start = 0; start < words.Count; start++)
        {
            for (var end = start + 1; end <= words.Count; end++)
            {
                yield return FileUnder(start..end, words, language);
            }
        }
    }

    private static Range? FindSurname(string name, List<string> words, string language) =>
        words.Count is < 2 or > MaxWords ? null : new SurnameFinder(language).Find(name);

    private static bool IsPartOfTitle(string word)
    {
        var plain = WordRules.JoinPlainForms(word);
        return plain == "the" || NameWords.IsTitle(plain);
    }

    private static byte[]? FileUnder(Range surname, List<string> words, string language)
    {
        List<string> others = [.. words[..surname.Start], .. words[surname.End..]];
        var titleCount = others.TakeWhile(IsPartOfTitle).Count();
        List<string> filed = [.. words[surname], .. others[titleCount..], .. others[..titleCount]];
        return TitleKey.OfAllWords(string.Join(' ', filed), language);
    }
}
