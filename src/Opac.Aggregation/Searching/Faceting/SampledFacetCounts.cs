using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>Counts the records that were fetched from a live archive.</summary>
internal sealed class SampledFacetCounts(IReadOnlyList<Record> records, string language) : IFacetCounts
{
    private readonly Dictionary<HeadingKind, Dictionary<string, Heading>> headings = HeadingKind.Facets.ToDictionary(kind => kind, kind => records
        .SelectMany(record => record.Fields.Where(value => kind.Covers(value.Element)).Select(value => new Heading(Heading.Cut(value.Text), 1, language)).DistinctBy(one => one.Key))
        .Where(heading => heading.Key != "").GroupBy(heading => heading.Key).ToDictionary(same => same.Key, same => Heading.Sum(same)));

    public IEnumerable<(YearSet Years, long Count)> Years =>
        records.Select(record => (record.Fields.Aggregate(YearSet.None, (years, value) => value.Date is { } date ? years.With(YearRange.Of(date.Days)) : years), 1L));

    public IEnumerable<Heading> Commonest(HeadingKind kind, int count) => headings[kind].Values.OrderByDescending(heading => heading.Count).Take(count);

    public long CountOf(HeadingKind kind, string key) => headings[kind].GetValueOrDefault(key)?.Count ?? 0;

    public void Dispose()
    {
        // Nothing is borrowed.
    }
}
