using System.Text.RegularExpressions;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries.Widening;

/// <summary>
/// Lists other ways to write what was typed without a space. Where a record has punctuation that the query lacks, the
/// record's <see cref="ClosedSpellings"/> find it. These spellings are for the other direction.
/// </summary>
internal sealed partial class ChunkSpellings(string language, Lexicon lexicon)
{
    /// <summary>Makes the searched word that accepts all of a word's forms.</summary>
    public SearchWord InAnyForm(string word) =>
        Scripts.IsUnspaced(word) ? new SearchWord(word) : new SearchWord(word, WordKind.Forms) { Lexicon = lexicon };

    /// <returns>The words of each spelling, which have to follow each other. Some may be listed twice.</returns>
    public List<SearchWord[]> ListOthers(string chunk)
    {
        var ranges = ClosedSpellings.FindWords(chunk);
        var words = ranges.ConvertAll(range => chunk[range]);
        if (words.Exists(word => Scripts.IsUnspaced(word)))
        {
            return [];
        }

        var spellings = new List<SearchWord[]>();
        spellings.AddRange(ListClosed(chunk, ranges).Select(closed => new[] { InAnyForm(closed) }));
        spellings.AddRange(ListWithInflectedEnd(words));

        // "MS1934" may be catalogued as "MS 1934".
        var pieces = words.SelectMany(word => LetterDigitBorder().Split(word)).ToList();
        if (pieces.Count > words.Count && pieces.Count <= ClosedSpellings.MaxCodeWords)
        {
            spellings.Add(AsTyped(pieces));
        }

        if (FindWordsWithoutClitic(chunk, ranges) is { } bareWords)
        {
            spellings.Add(bareWords is [var word] ? [InAnyForm(word)] : AsTyped(bareWords));
        }

        return spellings;
    }

    private static SearchWord[] AsTyped(IEnumerable<string> words) => [.. words.Select(word => new SearchWord(word))];

    private static bool HasApostropheBefore(string chunk, Range word) =>
        WordLinks.Apostrophes.Contains(chunk[word.Start.Value - 1]);

    [GeneratedRegex(@"(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})")]
    private static partial Regex LetterDigitBorder();

    private IEnumerable<string> ListClosed(string chunk, List<Range> ranges)
    {
        var lastWord = ranges.Count - 1;
        var ofWholeChunk = ClosedSpellings
            .Find(chunk, language)
            .Where(spelling => spelling.FirstWord == 0 && spelling.LastWord == lastWord)
            .Select(spelling => spelling.Form);

        // A record's chain of three or more words is not closed up, but a typed one finds the closed word.
        var isLongChain = ranges.Count > 2 && !chunk.Any(char.IsDigit) && AreAllLinked(chunk, ranges);
        return isLongChain ? ofWholeChunk.Append(WordRules.JoinPlainForms(chunk, "")) : ofWholeChunk;
    }

    private bool AreAllLinked(string chunk, List<Range> ranges) =>
        ranges
            .Zip(ranges.Skip(1))
            .All(pair => WordLinks.Between(chunk, pair.First, pair.Second, language) != WordLink.None);

    // "ice-cream" also finds "ice creams".
    private IEnumerable<SearchWord[]> ListWithInflectedEnd(List<string> words)
    {
        if (words.Count == 1)
        {
            return [];
        }

        var inflections = Inflections.Of(WordRules.GetForms(words[^1])[0], language).Skip(1);
        return inflections.Select(inflection => AsTyped([.. words[..^1], inflection]));
    }

    /// <summary>Drops the "'s" of "mother's" or the "l'" of "l'avion", and returns null if there is neither.</summary>
    private List<string>? FindWordsWithoutClitic(string chunk, List<Range> ranges)
    {
        if (ranges.Count == 1)
        {
            return null;
        }

        var words = ranges.ConvertAll(range => chunk[range]);
        if (words[^1] is "s" or "S" && HasApostropheBefore(chunk, ranges[^1]))
        {
            return words[..^1];
        }

        var isElided = StopWords.IsElided(words[0].ToLowerInvariant(), language);
        return isElided && HasApostropheBefore(chunk, ranges[1]) ? words[1..] : null;
    }
}
