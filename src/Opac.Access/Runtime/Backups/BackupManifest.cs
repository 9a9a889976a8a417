using System.IO.Compression;
using System.Text.Json;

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

    /// <exception cref="InvalidDataException">The zip file has no manifest, or an empty one.</exception>
    public static BackupManifest Read(ZipArchive zip)
    {
        if (zip.GetEntry(EntryName) is not { } entry)
        {
            throw new InvalidDataException($"It has no {EntryName}.");
        }

        using var json = entry.Open();
        var manifest = JsonSerializer.Deserialize<BackupManifest>(json);
        if (manifest?.Checksums is null)
        {
            throw new InvalidDataException("Its manifest is empty.");
        }

        return manifest;
    }
}
