using System.IO.Hashing;

namespace Opac.Access.Runtime.Backups;

/// <summary>What a backup says of itself.</summary>
/// <param name="Checksums">Of each entry, since .NET does not check a zip's own.</param>
internal sealed record BackupManifest(int Format, DateTimeOffset MadeAt, Dictionary<string, string> Checksums)
{
    public const string EntryName = "opac-backup.json";
    public const int CurrentFormat = 1;

    /// <summary>Copies a stream, and gives its checksum.</summary>
    public static string Copy(Stream from, Stream to, CancellationToken cancellation)
    {
        var (hash, buffer) = (new XxHash3(), new byte[1 << 16]);
        for (int read; (read = from.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.Append(buffer.AsSpan(0, read));
            to.Write(buffer, 0, read);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
