namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// The years of all of a record's dates. Records are counted by these sets rather than by single years, so that the
/// count for any period is exact: a record with two dates in the period counts once.
/// </summary>
internal sealed class YearSet(YearRange[] ranges)
{
    /// <summary>The set of a record without a date.</summary>
    public static YearSet None { get; } = new([]);

    public ReadOnlySpan<YearRange> Ranges => ranges;

    /// <summary>Returns a set that has that range as well.</summary>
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
