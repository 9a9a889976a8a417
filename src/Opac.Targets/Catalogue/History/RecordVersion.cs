using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>One change of one record, with what it replaced.</summary>
/// <param name="Number">The change's number in the log.</param>
/// <param name="ChangeSet">The set that made it, or null if it is older than the history.</param>
/// <param name="After">The record as the change left it.</param>
/// <param name="Before">The record as it was until then, or null if that version has expired.</param>
internal sealed record RecordVersion(long Number, ChangeSet? ChangeSet, RecordLayers After, RecordLayers? Before)
{
    public string Identifier => After.Identifier;

    public VersionKind Kind
    {
        get
        {
            if (!After.Exists)
            {
                return After.Edit.IsWithdrawn ? VersionKind.Withdrawn : VersionKind.Deleted;
            }

            return Before is { Exists: false } ? VersionKind.Added : VersionKind.Changed;
        }
    }

    /// <summary>
    /// The elements that the catalogue shows differently since. If the earlier version has expired, these are all of
    /// the record's. There are none where the source changed only what an edit hides.
    /// </summary>
    public List<ElementChange> Differences =>
        ElementChange.Between(Before?.Record?.Fields ?? [], After.Record?.Fields ?? []);
}
