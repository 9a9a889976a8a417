using Opac.Targets.Catalogue.Registry;

namespace Opac.Targets.Catalogue;

/// <summary>Keeps a configured catalogue's entry in the registry in step with its target file and its store.</summary>
/// <param name="owner">The archive as its target file describes it.</param>
internal sealed class CatalogueRegistration(StoreOwner owner, CatalogueStorage storage)
{
    /// <summary>Whether an entry says all that <see cref="NoteTargetFile"/> could tell it of the file.</summary>
    public bool IsNotedIn(RegistryEntry? entry) => entry?.Status == RegistryStatus.Configured && entry.Owner == owner;

    /// <summary>Notes that this target file is in use. It takes in a catalogue that has no entry yet.</summary>
    public void NoteTargetFile() => Note(storage.FindEntry(), owner);

    /// <summary>
    /// Notes what the store holds, before and after an update. A known owner stays, since an update may run on a draft
    /// of the target file, or outlast an edit of it.
    /// </summary>
    public void NoteContent()
    {
        var entry = storage.FindEntry();
        Note(entry, entry?.Status == RegistryStatus.Configured ? entry.Owner : owner);
    }

    /// <summary>Makes the store this archive's own, whichever it belonged to.</summary>
    public void Adopt()
    {
        if (storage.FindEntry() is { Status: not RegistryStatus.Removed } entry)
        {
            storage.SaveEntry(entry with { Status = RegistryStatus.Configured, Owner = owner });
        }
    }

    private void Note(RegistryEntry? entry, StoreOwner notedOwner)
    {
        var next = FindNextEntry(entry, notedOwner, storage.ReadContent());
        if (next is not null && next != entry)
        {
            storage.SaveEntry(next);
        }
    }

    private RegistryEntry? FindNextEntry(RegistryEntry? entry, StoreOwner notedOwner, StoreContent content)
    {
        if (entry?.IsClosedTo(owner) == true)
        {
            return content.HasHistory ? entry : RegistryEntry.Removed;
        }

        if (content.HasHistory)
        {
            var isHarvestComplete = content.IsHarvestComplete || entry?.IsHarvestComplete == true;
            return new RegistryEntry(RegistryStatus.Configured, notedOwner, isHarvestComplete);
        }

        if (entry is null or { Status: RegistryStatus.Removed })
        {
            return entry;
        }

        // The store is lost, and its harvests with it.
        return new RegistryEntry(entry.Status, notedOwner, IsHarvestComplete: false);
    }
}
