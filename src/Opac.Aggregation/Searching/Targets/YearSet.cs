namespace Opac.Aggregation.Searching.Targets;

/// <summary>The years of all of a record's dates. Counting records by these, rather than by single years, makes the count of any period exact.</summary>
internal sealed class YearSet(YearRange[] ranges)
{
    public static YearSet None { get; } = new([]);

    public ReadOnlySpan<YearRange> Ranges => ranges;

    public YearSet With(YearRange range) => ranges.Contains(range) ? this : new([.. ranges, range]);

    public bool Overlaps(YearRange period)
    {
        foreach (var range in ranges)
        {
            if (range.Overlaps(period))
            {
                return true;
            }
        }

        return false;
    }
}
