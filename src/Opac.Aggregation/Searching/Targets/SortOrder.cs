using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>An order of hits. A hit without a date or title comes last.</summary>
internal sealed class SortOrder : IComparer<Hit>
{
    private readonly Comparison<Hit> comparison;

    private SortOrder(string name, Comparison<Hit> comparison) => (Name, this.comparison) = (name, comparison);

    public static SortOrder Relevance { get; } = new("relevance", (left, right) => right.Score.CompareTo(left.Score));

    public static SortOrder OldestFirst { get; } = new("date", (left, right) => (left.Date ?? long.MaxValue).CompareTo(right.Date ?? long.MaxValue));

    public static SortOrder NewestFirst { get; } = new("-date", (left, right) => (right.Date ?? long.MinValue).CompareTo(left.Date ?? long.MinValue));

    public static SortOrder Title { get; } = new("title", (left, right) => left.Title is null || right.Title is null
        ? (left.Title is null).CompareTo(right.Title is null)
        : left.Title.AsSpan().SequenceCompareTo(right.Title));

    public static IReadOnlyList<SortOrder> All { get; } = [Relevance, OldestFirst, NewestFirst, Title];

    public string Name { get; }

    /// <summary>The reverse, with ties settled by handle: the order of a heap that keeps the first hits.</summary>
    public IComparer<Hit> LastFirst => Comparer<Hit>.Create((left, right) => comparison(right, left) is not 0 and var order ? order : right.Handle.CompareTo(left.Handle));

    /// <summary>Nothing means relevance.</summary>
    /// <exception cref="RequestException">There is no such order.</exception>
    public static SortOrder Parse(string? name) => string.IsNullOrEmpty(name) ? Relevance
        : All.FirstOrDefault(order => order.Name == name)
            ?? throw new RequestException(LocalizableText.Of("The sort order cannot be '{0}'. Expected one of: {1}.", CleanText.Excerpt(name), string.Join(", ", All)));

    public int Compare(Hit left, Hit right) => comparison(left, right);

    public override string ToString() => Name;
}
