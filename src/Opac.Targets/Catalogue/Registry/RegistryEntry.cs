namespace Opac.Targets.Catalogue.Registry;

/// <summary>What the site's store knows of a catalogue that has had records.</summary>
/// <param name="IsHarvestComplete">
/// Whether any harvest has reached its end. The store itself forgets that when a later one starts from the beginning.
/// </param>
internal sealed record RegistryEntry(RegistryStatus Status, StoreOwner Owner, bool IsHarvestComplete)
{
    public static RegistryEntry Removed { get; } =
        new(RegistryStatus.Removed, StoreOwner.Unknown, IsHarvestComplete: false);

    /// <summary>Whether the records are restricted, and those of another archive than one that has their id.</summary>
    /// <remarks>
    /// A target file has no identity besides its id, so this goes by three signs: the file was missing, it describes
    /// the archive differently, and it admits more people. One alone is an edit, or a file that was put back.
    /// </remarks>
    public bool IsClosedTo(StoreOwner claimant)
    {
        if (Status == RegistryStatus.Removed || !Owner.IsRestricted)
        {
            return false;
        }

        var wasMissing = Status == RegistryStatus.Orphaned;
        var looksDifferent = claimant.Fingerprint != Owner.Fingerprint;
        if (claimant.AdmitsMoreThan(Owner))
        {
            return wasMissing || looksDifferent;
        }

        return wasMissing && looksDifferent;
    }
}
