using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>An entry of the change log: a record was added, changed or deleted.</summary>
/// <param name="Number">The change's position in the log. Numbers rise in the order of commits.</param>
/// <param name="ArrivalNumber">
/// The number of the change that first added the record, which all its later changes keep.
/// </param>
/// <param name="Body">The record's fields as <see cref="RecordBody"/> encodes them, or null for a deletion.</param>
internal sealed record Change(long Number, string Identifier, long ArrivalNumber, byte[]? Body)
{
    public bool IsDeletion => Body is null;

    public int BodyLength => Body?.Length ?? 0;

    /// <summary>The record as this change left it, or null for a deletion. Each call decodes it again.</summary>
    public Record? Record => Body is null ? null : RecordBody.Decode(Identifier, Body);
}
