using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>A result's hits in time. A record counts in every period that one of its dates overlaps, as in a query for that period.</summary>
internal sealed class Timeline
{
    private static readonly int[] Widths = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    private readonly IReadOnlyList<(YearSet Years, long Count)> counts;

    public Timeline(IReadOnlyList<(YearSet Years, long Count)> counts)
    {
        this.counts = counts;
        foreach (var (years, _) in counts)
        {
            foreach (var range in years.Ranges)
            {
                Reach(range.First);
                Reach(range.Last);
            }
        }
    }

    /// <summary>From the first year that a date names to the last; null when none does.</summary>
    public YearRange? Extent { get; private set; }

    public long Undated => counts.Where(entry => entry.Years.Ranges.IsEmpty).Sum(entry => entry.Count);

    public long CountIn(YearRange period)
    {
        var sum = 0L;
        foreach (var (years, count) in counts)
        {
            sum += years.Overlaps(period) ? count : 0;
        }

        return sum;
    }

    /// <summary>At most so many periods of a round length, which cover the extent.</summary>
    /// <param name="within">No period reaches past it.</param>
    public List<(YearRange Period, long Count)> Bars(int most, YearRange? within = null)
    {
        var (earliest, latest) = within ?? new YearRange(YearRange.Earliest, YearRange.Latest);
        if (Extent is not { } extent)
        {
            return [];
        }

        var (first, last) = (Math.Clamp(extent.First, earliest, latest), Math.Clamp(extent.Last, earliest, latest));
        var width = Widths.FirstOrDefault(width => (last / width) - (first / width) < most, Widths[^1]);
        return
        [
            .. Enumerable.Range(first / width, (last / width) - (first / width) + 1)
                .Select(step => new YearRange(Math.Max(step * width, earliest), Math.Min((step * width) + width - 1, latest))).Select(period => (period, CountIn(period))),
        ];
    }

    private void Reach(int year)
    {
        if (year is >= YearRange.Earliest and <= YearRange.Latest)
        {
            Extent = new YearRange(Math.Min(year, Extent?.First ?? year), Math.Max(year, Extent?.Last ?? year));
        }
    }
}
