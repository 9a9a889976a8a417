using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Targets.Sql;

/// <summary>Finds a few words by which to narrow the rows down, for a query that has too many to ask for.</summary>
internal static class KeyWords
{
    /// <summary>Returns words of which every hit has one, or null if a hit needs no word.</summary>
    public static List<SearchWord>? Find(Query query) =>
        query switch
        {
            Query.Textual leaf => FindLongest(leaf.Words),
            Query.Whole whole => Find(whole.Widened),
            Query.And and => and.Parts.Select(Find).OfType<List<SearchWord>>().MaxBy(MeasureShortest),
            Query.Or or => FindInEach(or.Parts),
            Query.AndNot andNot => Find(andNot.Wanted),
            _ => null,
        };

    // The longer a word is, the fewer rows have it.
    private static List<SearchWord>? FindLongest(IEnumerable<SearchWord> words)
    {
        var longest = words.Where(word => !Scripts.IsUnspaced(word.Text)).MaxBy(word => word.Text.Length);
        return longest is null ? null : [longest];
    }

    private static int MeasureShortest(List<SearchWord> words) =>
        words.Select(word => word.Text.Length).DefaultIfEmpty(int.MaxValue).Min();

    private static List<SearchWord>? FindInEach(IEnumerable<Query> alternatives)
    {
        var wordsOfEach = alternatives.Select(Find).ToList();
        return wordsOfEach.Contains(null) ? null : [.. wordsOfEach.SelectMany(words => words!)];
    }
}
