namespace Opac.Import.Uploads;

/// <summary>The counts of an upload's import. They are stored as JSON, so the properties' names are data.</summary>
/// <param name="WithheldDeletions">Whether a replacing import has kept the records that it was to delete.</param>
internal sealed record UploadResult(
    long Added,
    long Changed,
    long Unchanged,
    long Deleted,
    long Rejected,
    long Warnings,
    bool WithheldDeletions
);
