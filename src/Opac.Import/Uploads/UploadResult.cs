using Opac.Import.Jobs;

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
)
{
    /// <summary>The number of the import's change set, or null if it changed nothing.</summary>
    public long? ChangeSet { get; init; }

    /// <inheritdoc cref="ImportReport.Incompleteness"/>
    public string? Incompleteness { get; init; }

    /// <inheritdoc cref="ImportReport.ConflictCount"/>
    public long Conflicts { get; init; }

    /// <inheritdoc cref="ImportReport.WithdrawnCount"/>
    public long Withdrawn { get; init; }

    /// <summary>Whether the draft was for this file alone, so that the saved target file stays as it is.</summary>
    public bool KeepsTargetFile { get; init; }
}
