using Opac.Import.Files;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>A row that is ready to be stored, because the reading thread has done all that needs no store.</summary>
/// <param name="Body">The record as the store holds it, or null if the row gave none.</param>
/// <param name="MissingElements">What <see cref="ImportReport.FindMissingElements"/> says of the record.</param>
internal sealed record PreparedRow(
    RowLocation Location,
    ReadResult Result,
    byte[]? Body = null,
    int MissingElements = 0
)
{
    public static PreparedRow Of(RowLocation location, ReadResult result)
    {
        if (result.Record is not { } record)
        {
            return new PreparedRow(location, result);
        }

        return new PreparedRow(location, result, RecordBody.Encode(record), ImportReport.FindMissingElements(record));
    }
}
