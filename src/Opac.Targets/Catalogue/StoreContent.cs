using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>What a catalogue's store says of how it was filled. A missing store has the default values.</summary>
internal sealed record StoreContent
{
    public LogMark Head { get; init; } = LogMark.Start;

    public bool IsSourceFileLoaded { get; init; }

    /// <summary>Whether the latest harvest that started from the beginning has reached its end.</summary>
    public bool IsHarvestComplete { get; init; }

    /// <summary>Why the latest harvest broke off, or null if none has run or it did not.</summary>
    public string? HarvestFailure { get; init; }

    /// <summary>Whether it has ever had a record.</summary>
    public bool HasHistory => Head.Number > 0;

    /// <summary>Whether it has ever had a record, or its source has been found to have none.</summary>
    public bool IsFilled => Head != LogMark.Start || IsSourceFileLoaded || IsHarvestComplete;

    public static StoreContent Read(ChangeLog log)
    {
        // The head comes first, so that records are never seen without the state of the harvest that brought them.
        var head = log.Head;
        var harvest = log.HarvestState is { } json ? JsonSerializer.Deserialize<HarvestProgress>(json) : null;
        return new StoreContent
        {
            Head = head,
            IsSourceFileLoaded = log.SourceVersion is not null,
            IsHarvestComplete = harvest?.Since is not null,
            HarvestFailure = harvest?.Failure,
        };
    }

    /// <summary>The part of a harvest's stored checkpoint that says how far it has come.</summary>
    private sealed record HarvestProgress(
        DateTimeOffset? Since,
        [property: JsonPropertyName("Trouble")] string? Failure
    );
}
