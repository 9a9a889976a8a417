using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>
/// The checkpoint from which a catalogue's next harvest goes on. It is stored as JSON, in the same transaction as the
/// records.
/// </summary>
internal sealed record HarvestState
{
    /// <summary>
    /// The version of the settings and the mapping. With another, a harvest starts from the beginning.
    /// </summary>
    public string Version { get; init; } = "";

    /// <summary>When the last complete harvest began, by the source's clock.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>If the source is an Opac, where its change logs stood when the last complete harvest began.</summary>
    public string? Mark { get; init; }

    /// <summary>The list that the last harvest had to break off, if any.</summary>
    public UnfinishedList? Unfinished { get; init; }

    /// <summary>The message about the last list, if it ended before the size that it had announced.</summary>
    [JsonPropertyName("Shortfall")]
    public string? EarlyEnd { get; init; }

    /// <summary>When the last harvest began, whether it was completed or not.</summary>
    public DateTimeOffset? TriedAt { get; init; }

    /// <summary>Why the last harvest was not complete, or null if it was.</summary>
    [JsonPropertyName("Trouble")]
    public string? Failure { get; init; }

    /// <summary>Reads a catalogue's stored state, which is empty before the first harvest.</summary>
    public static HarvestState Read(LocalCatalogue catalogue) => catalogue.Storage.ReadLog(Read);

    /// <summary>Reads the stored state through a change log that is open already, as it is during an update.</summary>
    public static HarvestState Read(ChangeLog changeLog) =>
        changeLog.HarvestState is { } json ? JsonSerializer.Deserialize<HarvestState>(json)! : new HarvestState();
}
