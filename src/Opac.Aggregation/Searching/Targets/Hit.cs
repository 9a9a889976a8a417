using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>What the merger needs to place a record. Of the sort keys, only that of the requested order has to be set.</summary>
/// <param name="Handle">Whatever the target needs to load the record.</param>
/// <param name="Score">From 0 to 1, so that archives compare.</param>
/// <param name="Date">The date's sort key.</param>
/// <param name="Title">The title's sort key.</param>
/// <param name="DuplicateKey">The same for records that may be the same programme; 0 for one that is never merged.</param>
internal readonly record struct Hit(long Handle, float Score = 0, long? Date = null, byte[]? Title = null, long DuplicateKey = 0)
{
    public static Hit Of(Record record, long handle, string language, bool withTitle = true) =>
        new(handle, 0, record.Date?.SortKey, withTitle ? TitleKey.Of(record.Title, language) : null, DuplicateMatcher.KeyOf(record));
}
