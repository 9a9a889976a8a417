namespace Opac.Targets.Catalogue.Store;

/// <summary>What an import does to a catalogue's records. A record that it holds twice counts once.</summary>
internal sealed record ChangeCounts
{
    public long Added { get; set; }

    public long Changed { get; set; }

    public long Unchanged { get; set; }

    public long Deleted { get; set; }
}
