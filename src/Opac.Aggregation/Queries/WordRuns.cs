using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Puts the words of an unspaced script together again, for readers and for other systems. A run is a series of words
/// that is written without a space, such as 東京 or 第3回. Any other word is a run on its own.
/// </summary>
internal static class WordRuns
{
    /// <summary>Returns the words of a text, which remember where its runs end.</summary>
    public static List<SearchWord> Split(string text, WordKind kind = WordKind.Exact)
    {
        var words = new List<SearchWord>();
        var scanner = new WordScanner(text);
        var previousEnd = 0;
        while (scanner.MoveNext())
        {
            var needsNoGap = words.Count > 0 && Scripts.CanAdjoin(words[^1].Text, scanner.Current);
            var followsGap = needsNoGap && scanner.Start > previousEnd;
            words.Add(new SearchWord(scanner.Current.ToString(), kind) { FollowsGap = followsGap });
            previousEnd = scanner.End;
        }

        return words;
    }

    /// <summary>Returns each run as one word, which has the kind of the run's last word.</summary>
    public static List<SearchWord> Join(IReadOnlyList<SearchWord> words)
    {
        var runs = new List<SearchWord>();
        var start = 0;
        for (var end = 1; end <= words.Count; end++)
        {
            if (end == words.Count || !ContinuesRun(words[end - 1], words[end]))
            {
                var texts = words.Take(start..end).Select(word => word.Text);
                runs.Add(words[end - 1] with { Text = string.Concat(texts) });
                start = end;
            }
        }

        return runs;
    }

    private static bool ContinuesRun(SearchWord previous, SearchWord word) =>
        !word.FollowsGap && Scripts.CanAdjoin(previous.Text, word.Text);
}
