using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <param name="Arrived">The number of the change that added the record; the same through all its later changes.</param>
/// <param name="Body">Null for a deletion.</param>
internal sealed record Change(long Number, string Identifier, long Arrived, byte[]? Body)
{
    public Record? Record => Body is null ? null : RecordBody.Decode(Identifier, Body);
}
