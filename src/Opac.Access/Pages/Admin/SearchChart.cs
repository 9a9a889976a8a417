using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Pages.Admin;

/// <summary>Lays out the bar chart of the searches on each day, in the units of its SVG view box.</summary>
internal sealed class SearchChart(List<DailySearchCount> days)
{
    public const int Height = 100;
    public const int BarWidth = 8;

    private const int BarMargin = 1;
    private const int DayWidth = BarWidth + (2 * BarMargin);

    /// <summary>The number of searches on the busiest day, whose bar has the chart's full height.</summary>
    public long MaxSearches { get; } = days.Max(day => day.Searches);

    public static int WidthOf(int dayCount) => dayCount * DayWidth;

    public static int LeftOfBar(int dayIndex) => (dayIndex * DayWidth) + BarMargin;

    public long TopOfBar(long count) => Height - HeightOfBar(count);

    /// <summary>Returns a bar's height. It is rounded up, so that a single search is still seen.</summary>
    public long HeightOfBar(long count)
    {
        var fullCount = Math.Max(1, MaxSearches);
        return ((count * Height) + fullCount - 1) / fullCount;
    }
}
