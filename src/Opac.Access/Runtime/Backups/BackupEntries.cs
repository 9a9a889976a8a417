using System.IO.Compression;
using System.IO.Hashing;
using Opac.Access.Runtime.Verification;

namespace Opac.Access.Runtime.Backups;

/// <summary>How files are kept in a backup's zip file: their folders, their permissions and their checksums.</summary>
internal static class BackupEntries
{
    /// <summary>The folder of the entries that come from the configuration's folder.</summary>
    public const string ConfigFolder = "config";

    /// <summary>The folder of the entries that come from the data folder.</summary>
    public const string DataFolder = "data";

    public const string SiteEntry = $"{DataFolder}/site.db";
    public const string ThesaurusEntry = $"{DataFolder}/thesaurus.db";

    private const string CataloguePrefix = $"{DataFolder}/catalogues/";
    private const int BufferLength = 1 << 16;

    // A zip file keeps a Unix mode in the high half of an entry's external attributes.
    private const int UnixModeShift = 16;
    private const int UnixPermissionBits = 0xFFF;

    public static bool IsDatabase(string entryName) =>
        entryName is SiteEntry or ThesaurusEntry || IsCatalogue(entryName);

    /// <summary>Chooses the checks for an entry that is a database.</summary>
    public static StoreVerifier ChooseVerifier(string entryName) =>
        IsCatalogue(entryName) ? StoreVerifier.ForCatalogue : StoreVerifier.ForSite;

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

    private static bool IsCatalogue(string entryName) =>
        entryName.StartsWith(CataloguePrefix, StringComparison.Ordinal)
        && entryName.EndsWith(".db", StringComparison.Ordinal);
}
