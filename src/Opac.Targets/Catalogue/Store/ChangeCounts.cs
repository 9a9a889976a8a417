namespace Opac.Targets.Catalogue.Store;

/// <summary>What an import does to a catalogue, net of records that it holds twice.</summary>
internal sealed record ChangeCounts
{
    public long Added { get; set; }

    public long Changed { get; set; }

    public long Unchanged { get; set; }

    public long Deleted { get; set; }
}
