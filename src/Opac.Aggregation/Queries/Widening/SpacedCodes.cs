using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries.Widening;

/// <summary>
/// Finds tape numbers, shelf marks and initials that were typed with spaces, such as <c>VT 0457</c> and
/// <c>B. B. C.</c>, and closes them up.
/// </summary>
internal static class SpacedCodes
{
    private const int MaxSuffixLetters = 2;

    /// <param name="parts">The parts of a conjunction, in the order in which they were typed.</param>
    /// <returns>For the index of a part, the closed spellings that it is in.</returns>
    public static ILookup<int, string> Find(IReadOnlyList<Query> parts, string language)
    {
        var codes = new List<KeyValuePair<int, string>>();
        var start = 0;
        while (start < parts.Count)
        {
            var run = TakeRun(parts, start, language);
            if (run.Count > 1)
            {
                codes.AddRange(CloseUp(run, start, language));
            }

            start += Math.Max(1, run.Count);
        }

        return codes.ToLookup(code => code.Key, code => code.Value);
    }

    /// <summary>Takes the typed texts of as many parts as may each belong to a code.</summary>
    private static List<string> TakeRun(IReadOnlyList<Query> parts, int start, string language)
    {
        var element = (parts[start] as Query.Phrase)?.Element;
        var run = new List<string>();
        foreach (var part in parts.Skip(start).Take(ClosedSpellings.MaxCodeWords))
        {
            if (part is not Query.Phrase { UnquotedText: { } text } phrase || phrase.Element != element)
            {
                break;
            }

            if (!MayBeInCode(text, language) || IsWordAfterNumber(run, text))
            {
                break;
            }

            run.Add(text);
        }

        return run;
    }

    // "in 1969" is no code, but "a 4" may be.
    private static bool MayBeInCode(string text, string language)
    {
        var isStopWord = text.Length > 1 && StopWords.Contains(text, language);
        return text.Any(char.IsDigit) || (text.Length <= WordLinks.MaxCodeLetters && !isStopWord);
    }

    // "1000 voices" is no code, but "1000 b" and "1000 ABC" may be.
    private static bool IsWordAfterNumber(List<string> run, string text) =>
        run is [.., [.., >= '0' and <= '9']]
        && text.Length > MaxSuffixLetters
        && text.All(char.IsLetter)
        && text.Any(char.IsLower);

    /// <summary>Closes up a run as a record's text would be. In a query, small letters count as capitals do.</summary>
    private static IEnumerable<KeyValuePair<int, string>> CloseUp(List<string> run, int start, string language)
    {
        var partByWord = run.SelectMany(
                (chunk, index) => Enumerable.Repeat(start + index, WordRules.Split(chunk).Count)
            )
            .ToList();
        var text = string.Join(' ', run).ToUpperInvariant();
        foreach (var (firstWord, lastWord, form) in ClosedSpellings.Find(text, language))
        {
            var firstPart = partByWord[firstWord];
            var lastPart = partByWord[lastWord];
            var startsPart = firstWord == partByWord.IndexOf(firstPart);
            var endsPart = lastWord == partByWord.LastIndexOf(lastPart);
            if (firstPart == lastPart || !startsPart || !endsPart)
            {
                continue;
            }

            for (var part = firstPart; part <= lastPart; part++)
            {
                yield return KeyValuePair.Create(part, form);
            }
        }
    }
}
