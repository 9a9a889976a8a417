using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>An order of hits. A hit that lacks the date or the title that it is sorted by comes last.</summary>
internal sealed class SortOrder : IComparer<Hit>
{
    private readonly Comparison<Hit> comparison;

    private SortOrder(string name, Comparison<Hit> comparison)
    {
        Name = name;
        this.comparison = comparison;
    }

    public static SortOrder Relevance { get; } = new("relevance", (left, right) => right.Score.CompareTo(left.Score));

    public static SortOrder OldestFirst { get; } =
        new("date", (left, right) => CompareOldestFirst(left.DateKey, right.DateKey));

    public static SortOrder NewestFirst { get; } =
        new("-date", (left, right) => CompareNewestFirst(left.DateKey, right.DateKey));

    public static SortOrder Title { get; } =
        new("title", (left, right) => CompareTitles(left.TitleSortKey, right.TitleSortKey));

    public static IReadOnlyList<SortOrder> All { get; } = [Relevance, OldestFirst, NewestFirst, Title];

    /// <summary>The name by which a request asks for this order.</summary>
    public string Name { get; }

    /// <summary>
    /// The reverse of this order, with ties settled by handle. A heap that keeps the first hits needs it, to have the
    /// hit that it would drop next on top.
    /// </summary>
    public IComparer<Hit> LastFirst => Comparer<Hit>.Create(CompareLastFirst);

    /// <summary>Finds an order by its name. A missing or empty name means relevance.</summary>
    /// <exception cref="RequestException">There is no such order.</exception>
    public static SortOrder Parse(string? name)
    {
        if (string.IsNullOrEmpty(name))
        {
            return Relevance;
        }

        if (All.FirstOrDefault(order => order.Name == name) is { } match)
        {
            return match;
        }

        throw new RequestException(
            LocalizableText.Of(
                "The sort order cannot be '{0}'. Expected one of: {1}.",
                CleanText.Excerpt(name),
                string.Join(", ", All)
            )
        );
    }

    public int Compare(Hit left, Hit right) => comparison(left, right);

    public override string ToString() => Name;

    private static int CompareOldestFirst(long? left, long? right) =>
        (left ?? long.MaxValue).CompareTo(right ?? long.MaxValue);

    private static int CompareNewestFirst(long? left, long? right) =>
        (right ?? long.MinValue).CompareTo(left ?? long.MinValue);

    private static int CompareTitles(byte[]? left, byte[]? right)
    {
        if (left is null)
        {
            return right is null ? 0 : 1;
        }

        return right is null ? -1 : left.AsSpan().SequenceCompareTo(right);
    }

    private int CompareLastFirst(Hit left, Hit right)
    {
        var order = comparison(right, left);
        return order != 0 ? order : right.Handle.CompareTo(left.Handle);
    }
}
