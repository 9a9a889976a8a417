using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>
/// Scores fetched records, since archives' own scores cannot be compared. The scale is that of local catalogues:
/// BM25 as a share of the best possible score. Only the rarity of words is unknown here, so all count alike.
/// </summary>
internal static class RelevanceScorer
{
    private const float Saturation = 1.2f, LengthWeight = 0.75f;

    public static float[] Scores(Query query, IReadOnlyList<Record> records, string language)
    {
        var (matcher, leaves) = (new Matcher(language), Scored(query).ToList());
        var lengths = records.Select(record => 1f + record.Fields.Sum(field => field.Text.Length)).ToList();
        var usualLength = lengths.DefaultIfEmpty().Average();
        return [.. records.Select((record, index) => leaves.Select(leaf => Score(leaf, record, lengths[index] / usualLength, matcher)).DefaultIfEmpty().Average())];
    }

    // Synonyms count as one leaf.
    private static IEnumerable<Query> Scored(Query query) => query switch
    {
        Query.And and => and.Parts.SelectMany(Scored),
        Query.Or { AreSynonyms: false } or => or.Parts.SelectMany(Scored),
        Query.AndNot not => Scored(not.Wanted),
        _ => [query],
    };

    private static float Score(Query leaf, Record record, float relativeLength, Matcher matcher)
    {
        if (leaf is Query.Or synonyms)
        {
            return synonyms.Parts.Max(part => Scored(part).Average(one => Score(one, record, relativeLength, matcher)));
        }

        if (leaf is not Query.Textual words)
        {
            return !matcher.Matches(leaf, record) ? 0 : leaf is Query.Like like ? (float)like.CosineWith(record) : leaf is Query.Dated or Query.Whole ? 0.5f : 1;
        }

        var count = record.In(words.Element).Sum(field => matcher.Occurrences(words, field.Text) * (words.Element is null && Element.Title.Covers(field.Element) ? Record.TitleWeight : 1));
        return count / (count + (Saturation * (1 - LengthWeight + (LengthWeight * relativeLength))));
    }
}
