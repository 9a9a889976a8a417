namespace Opac.Targets.Catalogue.Store;

/// <summary>Who changes a catalogue, and from what.</summary>
/// <param name="Author">The user's name, or null if Opac acts by itself, as on a schedule.</param>
/// <param name="Source">The names of the files, the harvest's address, or the identifier of the edited record.</param>
internal sealed record ChangeOrigin(ChangeKind Kind, string? Author, string Source)
{
    /// <summary>The author for whoever runs a command, who has no account: the system's user and the machine.</summary>
    public static string CommandAuthor => $"{Environment.UserName}@{Environment.MachineName}";

    /// <summary>The number of the change set that an undo takes back.</summary>
    public long? Undoes { get; init; }
}
