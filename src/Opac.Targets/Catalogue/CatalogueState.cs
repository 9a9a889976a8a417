namespace Opac.Targets.Catalogue;

/// <summary>Whether a catalogue's store can be taken for the whole of its archive.</summary>
internal enum CatalogueState
{
    /// <summary>It can, even if it has been emptied.</summary>
    Ready,

    /// <summary>No record has ever arrived.</summary>
    Unfilled,

    /// <summary>It has records, but every harvest so far has broken off.</summary>
    HalfHarvested,

    /// <summary>It has had records, and its store is missing or empty.</summary>
    Lost,

    /// <summary>Its store holds the restricted records of an earlier archive with the same id.</summary>
    LeftOver,

    /// <summary>Its store is damaged, or cannot be reached.</summary>
    Unreadable,
}
