namespace Opac.Access.Runtime.Backups;

/// <summary>
/// What a backup says of itself. It is stored as JSON, so the names of its properties must not change.
/// </summary>
/// <param name="Format">The version of the backup's layout.</param>
/// <param name="Checksums">The checksum of each entry, by its name, since .NET does not check a zip file's own.</param>
internal sealed record BackupManifest(int Format, DateTimeOffset MadeAt, Dictionary<string, string> Checksums)
{
    public const string EntryName = "opac-backup.json";
    public const int CurrentFormat = 1;
}
