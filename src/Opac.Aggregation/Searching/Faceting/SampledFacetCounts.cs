using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>Counts facets over the records that were fetched from a live archive.</summary>
internal sealed class SampledFacetCounts(IReadOnlyList<Record> records, string language) : IFacetCounts
{
    private readonly Dictionary<HeadingKind, Dictionary<string, Heading>> headingsByKind =
        HeadingKind.Facets.ToDictionary(kind => kind, kind => CountHeadings(records, kind, language));

    public IEnumerable<YearCount> Years => records.Select(record => new YearCount(YearsOf(record), Count: 1));

    public IEnumerable<Heading> ListCommonest(HeadingKind kind, int count) =>
        headingsByKind[kind].Values.OrderByDescending(heading => heading.Count).Take(count);

    public long CountOf(HeadingKind kind, string key) => headingsByKind[kind].GetValueOrDefault(key)?.Count ?? 0;

    public void Dispose()
    {
        // These counts hold no pooled memory, so there is nothing to give back.
    }

    /// <returns>The headings of one kind by their keys, each with the number of records that have it.</returns>
    private static Dictionary<string, Heading> CountHeadings(
        IReadOnlyList<Record> records,
        HeadingKind kind,
        string language
    ) =>
        records
            .SelectMany(record => DistinctHeadingsOf(record, kind, language))
            .Where(heading => heading.Key != "")
            .GroupBy(heading => heading.Key)
            .ToDictionary(group => group.Key, group => Heading.Sum(group));

    private static IEnumerable<Heading> DistinctHeadingsOf(Record record, HeadingKind kind, string language) =>
        record
            .Fields.Where(field => kind.Covers(field.Element))
            .Select(field => new Heading(Heading.Truncate(field.Text), Count: 1, language))
            .DistinctBy(heading => heading.Key);

    private static YearSet YearsOf(Record record)
    {
        var years = YearSet.None;
        foreach (var field in record.Fields)
        {
            if (field.Date is { } date)
            {
                years = years.With(YearRange.FromDays(date.Days));
            }
        }

        return years;
    }
}
