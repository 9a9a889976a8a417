namespace Opac.Import.Uploads;

internal sealed record UploadResult(long Added, long Changed, long Unchanged, long Deleted, long Rejected, long Warnings, bool WithheldDeletions);
