using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>One import, harvest, edit or undo that has changed a catalogue.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ChangeSetDescription
{
    public long Number { get; set; }

    /// <summary>Is import, harvest, edit or undo.</summary>
    public string? Kind { get; set; }

    public DateTime Time { get; set; }

    /// <summary>The user's name, or null where Opac acted by itself.</summary>
    public string? Author { get; set; }

    /// <summary>The names of the files, the harvest's address, or the identifier of the edited record.</summary>
    public string? Source { get; set; }

    public long Added { get; set; }

    public long Changed { get; set; }

    public long Deleted { get; set; }

    /// <summary>The number of the change set that this one takes back.</summary>
    public long? Undoes { get; set; }

    public long? UndoneBy { get; set; }

    /// <summary>Whether it is too old to be undone.</summary>
    public bool Expired { get; set; }
}
