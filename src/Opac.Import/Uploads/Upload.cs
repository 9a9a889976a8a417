namespace Opac.Import.Uploads;

/// <summary>A file that an administrator has sent, on its way into a catalogue.</summary>
internal sealed record Upload
{
    public required string Id { get; init; }

    public required string FileName { get; init; }

    public required string By { get; init; }

    public required DateTimeOffset At { get; init; }

    /// <summary>The catalogue's id.</summary>
    public required string Target { get; init; }

    /// <summary>The name of its target file.</summary>
    public required string TargetFile { get; init; }

    /// <summary>Of the target file that <see cref="Draft"/> began with; empty for a new catalogue.</summary>
    public string Stamp { get; init; } = "";

    /// <summary>The target file with the mapping as it is chosen now.</summary>
    public string Draft { get; init; } = "";

    /// <summary>The draft that means the same as the saved file, and so need not be saved.</summary>
    public string? Baseline { get; init; }

    public bool Replaces { get; init; }

    public UploadStage Stage { get; init; }

    /// <summary>How often its import has been started.</summary>
    public int Runs { get; init; }

    /// <summary>Of a running import, from 0 to 1.</summary>
    public double Part { get; init; }

    public UploadResult? Result { get; init; }

    public string? Failure { get; init; }

    /// <summary>The first warnings and rejections.</summary>
    public IReadOnlyList<string> Messages { get; init; } = [];

    public bool IsForNewCatalogue => Stamp == "";
}
