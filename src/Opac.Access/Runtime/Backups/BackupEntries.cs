using System.IO.Compression;
using System.IO.Hashing;

namespace Opac.Access.Runtime.Backups;

/// <summary>How files are kept in a backup's zip file: their folders, their permissions and their checksums.</summary>
internal static class BackupEntries
{
    /// <summary>The folder of the entries that come from the configuration's folder.</summary>
    public const string ConfigFolder = "config";

    /// <summary>The folder of the entries that come from the data folder.</summary>
    public const string DataFolder = "data";

    private const int BufferLength = 1 << 16;

    // A zip file keeps a Unix mode in the high half of an entry's external attributes.
    private const int UnixModeShift = 16;
    private const int UnixPermissionBits = 0xFFF;

    /// <summary>Copies a stream, and returns its checksum.</summary>
    public static string CopyWithChecksum(Stream source, Stream destination, CancellationToken cancellation)
    {
        var hash = new XxHash3();
        var buffer = new byte[BufferLength];
        for (var length = source.Read(buffer); length > 0; length = source.Read(buffer))
        {
            cancellation.ThrowIfCancellationRequested();
            hash.Append(buffer.AsSpan(0, length));
            destination.Write(buffer, 0, length);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>
    /// Gives an entry the permissions of its file. On Windows it gets none, and so counts as private.
    /// </summary>
    public static void CopyPermissions(FileStream file, ZipArchiveEntry entry)
    {
        if (OperatingSystem.IsWindows())
        {
            entry.ExternalAttributes = 0;
            return;
        }

        var otherAttributes = entry.ExternalAttributes & ~(UnixPermissionBits << UnixModeShift);
        var permissions = (int)File.GetUnixFileMode(file.SafeFileHandle);
        entry.ExternalAttributes = otherAttributes | (permissions << UnixModeShift);
    }

    /// <summary>Whether other users of the machine could not read the entry's file.</summary>
    public static bool IsPrivate(ZipArchiveEntry entry)
    {
        var mode = (UnixFileMode)(entry.ExternalAttributes >> UnixModeShift);
        return !mode.HasFlag(UnixFileMode.OtherRead);
    }
}
