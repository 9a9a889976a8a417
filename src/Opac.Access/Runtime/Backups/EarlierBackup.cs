using System.IO.Compression;
using Dapper;
using Microsoft.Data.Sqlite;
using Opac.Access.Runtime.Verification;
using Opac.Aggregation;

namespace Opac.Access.Runtime.Backups;

/// <summary>
/// The backup that a new one is about to replace. A backup of the wrong store is sound in itself, and only what the
/// earlier one holds shows that something is missing.
/// </summary>
/// <param name="scratchFile">Where one of its databases can be unpacked.</param>
internal sealed class EarlierBackup(string path, string scratchFile)
{
    /// <summary>Whether a backup's database was ever filled, as opposed to just created.</summary>
    public static bool IsFilled(string entryName, string databaseFile)
    {
        var selectContent = entryName switch
        {
            BackupEntries.SiteEntry => "SELECT 1 FROM users",
            BackupEntries.ThesaurusEntry => "SELECT 1 FROM concepts UNION ALL SELECT 1 FROM deletions",
            _ => "SELECT 1 FROM imports",
        };
        using var connection = StoreVerifier.OpenFile(databaseFile);
        return connection.ExecuteScalar<bool>($"SELECT EXISTS ({selectContent})");
    }

    /// <param name="filledEntries">The names of the new backup's databases that are filled.</param>
    /// <exception cref="OpacException">The earlier backup has filled databases besides those.</exception>
    public void RefuseToLoseContent(IReadOnlySet<string> filledEntries)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return;
        }

        using var zip = ZipFile.OpenRead(path);
        var databases = zip.Entries.Where(entry => BackupEntries.IsDatabase(entry.FullName));
        var lostEntries = databases.Where(entry => !filledEntries.Contains(entry.FullName) && IsFilled(entry)).ToList();
        if (lostEntries.Count > 0)
        {
            var content = string.Join(", ", lostEntries.Select(DescribeContent));
            throw new OpacException(
                $"{path} holds what this installation lacks: {content}. Check that the right store is named. "
                    + "If that was given up on purpose, choose another name, or add --force."
            );
        }
    }

    private static string DescribeContent(ZipArchiveEntry entry) =>
        entry.FullName switch
        {
            BackupEntries.SiteEntry => "users",
            BackupEntries.ThesaurusEntry => "a thesaurus",
            _ => $"the catalogue '{Path.GetFileNameWithoutExtension(entry.Name)}'",
        };

    private bool IsFilled(ZipArchiveEntry entry)
    {
        try
        {
            entry.ExtractToFile(scratchFile);
            return IsFilled(entry.FullName, scratchFile);
        }
        catch (Exception exception) when (exception is InvalidDataException or SqliteException)
        {
            // What cannot be read may still be all that is left of it.
            return true;
        }
        finally
        {
            File.Delete(scratchFile);
        }
    }
}
