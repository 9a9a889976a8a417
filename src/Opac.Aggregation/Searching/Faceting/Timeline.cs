using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>
/// How a result's hits are spread over the years. A record counts in every period that one of its dates overlaps, just
/// as a query for that period would find it.
/// </summary>
/// <param name="counts">The sets of years that the hits have, each with a number of hits.</param>
internal sealed class Timeline(IReadOnlyList<YearCount> counts)
{
    private static readonly int[] RoundBarWidths = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    /// <summary>The range from the first year that a date names to the last, or null if no date names one.</summary>
    public YearRange? Extent { get; } = FindExtent(counts.Select(entry => entry.Years));

    /// <summary>How many hits have no date.</summary>
    public long UndatedCount => counts.Where(entry => entry.Years.Ranges.IsEmpty).Sum(entry => entry.Count);

    public long CountIn(YearRange period)
    {
        var sum = 0L;
        foreach (var (years, count) in counts)
        {
            if (years.Overlaps(period))
            {
                sum += count;
            }
        }

        return sum;
    }

    /// <summary>Divides the extent into at most <paramref name="maxBars"/> periods of a round length.</summary>
    /// <param name="within">A range that no period may reach beyond.</param>
    public List<TimelineBar> DivideIntoBars(int maxBars, YearRange? within = null)
    {
        if (Extent is not { } extent)
        {
            return [];
        }

        var bounds = within ?? new YearRange(YearRange.MinYear, YearRange.MaxYear);
        var firstYear = Math.Clamp(extent.First, bounds.First, bounds.Last);
        var lastYear = Math.Clamp(extent.Last, bounds.First, bounds.Last);
        var width = ChooseBarWidth(firstYear, lastYear, maxBars);

        // Bars start at multiples of their width, so that ten years make a decade.
        var bars = new List<TimelineBar>();
        for (var start = firstYear - (firstYear % width); start <= lastYear; start += width)
        {
            var period = new YearRange(Math.Max(start, bounds.First), Math.Min(start + width - 1, bounds.Last));
            bars.Add(new TimelineBar(period, CountIn(period)));
        }

        return bars;
    }

    private static int ChooseBarWidth(int firstYear, int lastYear, int maxBars)
    {
        foreach (var width in RoundBarWidths)
        {
            var barCount = (lastYear / width) - (firstYear / width) + 1;
            if (barCount <= maxBars)
            {
                return width;
            }
        }

        return RoundBarWidths[^1];
    }

    private static YearRange? FindExtent(IEnumerable<YearSet> yearSets)
    {
        YearRange? extent = null;
        foreach (var years in yearSets)
        {
            foreach (var range in years.Ranges)
            {
                extent = Extend(extent, range.First);
                extent = Extend(extent, range.Last);
            }
        }

        return extent;
    }

    private static YearRange? Extend(YearRange? extent, int year)
    {
        var isOpenEnd = year is < YearRange.MinYear or > YearRange.MaxYear;
        if (isOpenEnd)
        {
            return extent;
        }

        var (first, last) = extent ?? new YearRange(year, year);
        return new YearRange(Math.Min(year, first), Math.Max(year, last));
    }
}
