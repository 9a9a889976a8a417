using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads the words of a chunk, which is what was typed without a space, such as <c>$moon-land*</c>.</summary>
internal static class ChunkParser
{
    private const char StemMark = '$';
    private const char PrefixMark = '*';

    /// <summary>
    /// Returns the chunk's words. A leading <c>$</c> makes stems of them all, and a trailing <c>*</c> makes a prefix of
    /// the last.
    /// </summary>
    public static List<SearchWord> ParseWords(string chunk)
    {
        var words = new List<SearchWord>();
        var kind = WordKind.Exact;
        var lastWordEnd = 0;
        var scanner = new WordScanner(chunk);
        while (scanner.MoveNext())
        {
            if (words.Count == 0 && chunk.AsSpan(..scanner.Start).EndsWith(StemMark))
            {
                kind = WordKind.Stem;
            }

            words.Add(new SearchWord(scanner.Current.ToString(), kind));
            lastWordEnd = scanner.End;
        }

        if (words.Count > 0 && chunk.AsSpan(lastWordEnd).StartsWith(PrefixMark))
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        return words;
    }
}
