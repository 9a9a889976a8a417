using System.Data.Common;
using Dapper;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Keeps track of the records that were imported by another mapping than the catalogue's present one.
/// </summary>
internal static class MappingTracker
{
    private const int VersionBytes = 16;

    /// <summary>Notes that an import or a harvest has brought its records by that mapping.</summary>
    public static void NoteImport(
        StoreWriter writer,
        SourceWriter source,
        string mapping,
        CancellationToken cancellation
    )
    {
        const string Replace = "DELETE FROM mapping; INSERT INTO mapping VALUES (1, @version, @firstChange)";

        var connection = writer.Versions.Connection;
        var version = Fingerprint.Of(mapping, VersionBytes);
        var outdated = RecordList.OfOutdatedRecords(connection);
        if (ReadVersion(connection) is not { } earlierVersion || earlierVersion == version)
        {
            source.RemovePutRecordsFrom(outdated, cancellation);
            AssumeIfUnknown(connection, mapping);
            return;
        }

        outdated.Clear();
        outdated.Add(source.FindOthers(cancellation).Select(record => record.Identifier));
        long? firstChange = writer.Counts.HasChanges ? writer.Versions.FirstNumber : null;
        connection.Execute(Replace, new { version, firstChange });
    }

    /// <summary>Takes the records to have come by this mapping, unless the store knows by which they did.</summary>
    public static void AssumeIfUnknown(DbConnection connection, string mapping)
    {
        const string Sql = "INSERT INTO mapping VALUES (1, @version, NULL) ON CONFLICT DO NOTHING";
        if (ReadVersion(connection) is null)
        {
            connection.Execute(Sql, new { version = Fingerprint.Of(mapping, VersionBytes) });
        }
    }

    /// <summary>Notes an undo. If its change set brought a new mapping, its records are outdated again.</summary>
    public static void NoteUndo(VersionWriter versions, ChangeSet undone)
    {
        const string Sql = """
            INSERT INTO listed_records
            SELECT @list, identifier FROM changes
            WHERE number >= @FirstNumber AND body IS NOT NULL
            ON CONFLICT DO NOTHING
            """;
        var connection = versions.Connection;
        if (connection.ExecuteScalar<long?>("SELECT first_change FROM mapping") == undone.FirstChange)
        {
            connection.Execute(Sql, new { list = RecordList.OutdatedName, versions.FirstNumber });
        }
    }

    /// <summary>Counts the records that need importing again to show what that mapping makes of their source.</summary>
    public static long CountOutdated(DbConnection connection, string mapping)
    {
        const string CountImported = """
            SELECT count(*) FROM records
            WHERE NOT EXISTS (SELECT 1 FROM edits WHERE edits.number = records.number AND is_hand_made)
            """;

        var importedVersion = ReadVersion(connection);
        var isChanged = importedVersion is not null && importedVersion != Fingerprint.Of(mapping, VersionBytes);
        return isChanged
            ? connection.ExecuteScalar<long>(CountImported)
            : RecordList.OfOutdatedRecords(connection).Count();
    }

    private static string? ReadVersion(DbConnection connection) =>
        connection.ExecuteScalar<string?>("SELECT version FROM mapping");
}
