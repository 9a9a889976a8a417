using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads the words of a chunk, which is what was typed without a space, such as <c>$moon-land*</c>.</summary>
internal static partial class ChunkParser
{
    private const char StemMark = '$';
    private const char PrefixMark = '*';

    /// <summary>
    /// Returns the chunk's words. A leading <c>$</c> makes stems of them all, and a trailing <c>*</c> makes a prefix of
    /// the last.
    /// </summary>
    public static List<SearchWord> ParseWords(string chunk)
    {
        var scanner = new WordScanner(chunk);
        if (!scanner.MoveNext())
        {
            return [];
        }

        var kind = chunk.AsSpan(..scanner.Start).EndsWith(StemMark) ? WordKind.Stem : WordKind.Exact;
        var words = WordRuns.Split(chunk, kind);
        var lastWordEnd = scanner.End;
        while (scanner.MoveNext())
        {
            lastWordEnd = scanner.End;
        }

        if (chunk.AsSpan(lastWordEnd).StartsWith(PrefixMark))
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        return words;
    }

    /// <summary>
    /// Returns the chunk's words with its wildcards read as such, or null if it has no pattern. A <c>?</c> counts only
    /// inside a word, and a <c>*</c> also at its start.
    /// </summary>
    public static List<SearchWord>? ParsePatterns(string chunk)
    {
        if (!chunk.AsSpan().ContainsAny(Wildcards.AnyLetter, Wildcards.AnyLetters) || chunk.StartsWith(StemMark))
        {
            return null;
        }

        var words = WordWithWildcards().Matches(chunk).SelectMany(match => ToWords(match.Value)).ToList();
        return words.Exists(word => word.Kind == WordKind.Pattern) ? words : null;
    }

    private static List<SearchWord> ToWords(string text)
    {
        var plainWords = ParseWords(text);
        var isPattern = text.StartsWith(Wildcards.AnyLetters) || plainWords.Count > 1;

        // Single letters between stars, as in "M*A*S*H", are a way to write a name.
        var isSpelledOut = plainWords.Count > 2 && plainWords.TrueForAll(word => word.Text.Length == 1);

        // In a script without spaces, any stretch of a text is found already.
        var isUnspaced = plainWords.Exists(word => Scripts.IsUnspaced(word.Text));
        return isPattern && !isSpelledOut && !isUnspaced ? [new SearchWord(text, WordKind.Pattern)] : plainWords;
    }

    [GeneratedRegex(
        """
            \*? [\p{L}\p{Nd}] [\p{L}\p{Nd}\p{M}]*
            (?: [?*]+ [\p{L}\p{Nd}] [\p{L}\p{Nd}\p{M}]* )*
            \*?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex WordWithWildcards();
}
