using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Stands for a record while the archives' lists are merged, so that most records need not be loaded. Of the three
/// sort keys, only that of the requested order has to be set.
/// </summary>
/// <param name="Handle">Whatever the target needs to load the record.</param>
/// <param name="Score">
/// The relevance. The archives of one search share their statistics, so their scores compare.
/// </param>
/// <param name="DateKey">The date's sort key.</param>
/// <param name="TitleSortKey">The title's sort key.</param>
/// <param name="DuplicateKey">A key that is the same for records that may describe the same programme.</param>
internal readonly record struct Hit(
    long Handle,
    float Score = 0,
    long? DateKey = null,
    byte[]? TitleSortKey = null,
    long DuplicateKey = DuplicateMatcher.NoKey
)
{
    /// <summary>Which stage of a search found the hit. Targets leave it as it is.</summary>
    public Looseness Looseness { get; init; }

    /// <summary>Makes a record's hit, without a score.</summary>
    /// <param name="withTitle">Whether to compute the title's sort key, which only the order by title needs.</param>
    public static Hit FromRecord(Record record, long handle, string language, bool withTitle = true)
    {
        var dateKey = record.Date?.SortKey;
        var titleKey = withTitle ? TitleKey.Of(record.Title, language) : null;
        return new Hit(handle, Score: 0, dateKey, titleKey, DuplicateMatcher.KeyOf(record));
    }
}
