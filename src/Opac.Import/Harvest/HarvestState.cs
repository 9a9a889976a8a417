using System.Text.Json;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>Where a catalogue's next harvest goes on. It is stored as JSON, in the transaction of the records.</summary>
internal sealed record HarvestState
{
    /// <summary>Of the settings and the mapping. With others, a harvest starts from the beginning.</summary>
    public string Version { get; init; } = "";

    /// <summary>When the last complete harvest began, by the source's clock.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>Where an Opac's change log stood then.</summary>
    public string? Mark { get; init; }

    /// <summary>The list that was broken off.</summary>
    public UnfinishedList? Unfinished { get; init; }

    /// <summary>How the last list fell short of the size that it announced.</summary>
    public string? Shortfall { get; init; }

    public DateTimeOffset? TriedAt { get; init; }

    /// <summary>Why the last harvest was not complete.</summary>
    public string? Trouble { get; init; }

    public static HarvestState Read(ChangeLog log) => log.HarvestState is { } json ? JsonSerializer.Deserialize<HarvestState>(json)! : new HarvestState();
}
