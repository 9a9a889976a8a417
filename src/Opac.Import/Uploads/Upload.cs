using Opac.Import.Jobs;

namespace Opac.Import.Uploads;

/// <summary>
/// A file that an administrator has sent, on its way into a catalogue. It is stored as JSON, so the names of its
/// properties are data.
/// </summary>
internal sealed record Upload
{
    public required string Id { get; init; }

    public required string FileName { get; init; }

    /// <summary>The name that the file had on its sender's machine, which need not be fit for a path.</summary>
    public string? SentName { get; init; }

    /// <summary>The name of the user who sent the file.</summary>
    public required string By { get; init; }

    /// <summary>When the file arrived.</summary>
    public required DateTimeOffset At { get; init; }

    /// <summary>The id of the catalogue that the file goes into.</summary>
    public required string Target { get; init; }

    /// <summary>The name of that catalogue's target file.</summary>
    public required string TargetFile { get; init; }

    /// <summary>
    /// The stamp of the target file that <see cref="Draft"/> began with. It is empty for a new catalogue.
    /// </summary>
    public string Stamp { get; init; } = "";

    /// <summary>The text of the target file, with the mapping that has been chosen so far.</summary>
    public string Draft { get; init; } = "";

    /// <summary>
    /// The draft that means the same as the saved target file, and so need not be saved. If it is null, any draft has
    /// to be.
    /// </summary>
    public string? Baseline { get; init; }

    /// <summary>Whether the import deletes the records that the file does not have.</summary>
    public bool Replaces { get; init; }

    /// <summary>Whether the import changes only the elements whose columns the file has.</summary>
    public bool Updates { get; init; }

    /// <summary>Whether the import goes on with a file that is empty or seems cut off.</summary>
    public bool IsForced { get; init; }

    /// <summary>Whether the mapping is to be saved without the columns that the file lacks.</summary>
    public bool NarrowsMapping { get; init; }

    public UploadStage Stage { get; init; }

    /// <summary>How often the import has been started.</summary>
    public int Runs { get; init; }

    /// <summary>The progress of a running import, from 0 to 1.</summary>
    public double Part { get; init; }

    /// <summary>What the import has done, or null until the records are imported.</summary>
    public UploadResult? Result { get; init; }

    /// <summary>Why the import has failed, if it has.</summary>
    public string? Failure { get; init; }

    /// <summary>The import's first warnings and rejections.</summary>
    public IReadOnlyList<string> Messages { get; init; } = [];

    public bool IsForNewCatalogue => Stamp == "";

    /// <summary>Gives the options for importing the file as it has been chosen.</summary>
    public ImportOptions ToImportOptions() =>
        new(Replaces)
        {
            Update = Updates,
            Force = IsForced,
            AllowsMissingColumns = !IsForNewCatalogue,
            SourceName = SentName,
        };
}
