using NodaTime;

namespace Opac.Targets.Catalogue.Store;

/// <summary>One import, harvest, edit or undo that has changed a catalogue.</summary>
/// <param name="Number">Its position among the catalogue's change sets, from 1.</param>
internal sealed record ChangeSet(long Number, ChangeOrigin Origin, Instant MadeAt, ChangeCounts Counts)
{
    /// <summary>The number of its first change in the log.</summary>
    public long FirstChange { get; init; }

    public long LastChange { get; init; }

    /// <summary>Whether the versions that it replaced have been dropped, so that it cannot be undone.</summary>
    public bool IsExpired { get; init; }

    /// <summary>The number of the latest change set that took this one back, or null if none has.</summary>
    public long? UndoneBy { get; init; }
}
