namespace Opac.Targets.Catalogue.Store;

/// <summary>What a change set does to a catalogue's records. A record that an import holds twice counts once.</summary>
internal sealed record ChangeCounts
{
    public long Added { get; set; }

    public long Changed { get; set; }

    public long Unchanged { get; set; }

    public long Deleted { get; set; }

    public bool HasChanges => Added + Changed + Deleted > 0;
}
