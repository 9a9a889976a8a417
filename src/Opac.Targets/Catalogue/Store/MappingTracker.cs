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
        var version = Fingerprint.Of(mapping, VersionBytes);
        var outdated = RecordList.OfOutdatedRecords(writer.Versions.Connection);
        if (writer.Log.MappingVersion is { } earlierVersion && earlierVersion != version)
        {
            outdated.Clear();
            outdated.Add(source.FindOthers(cancellation).Select(record => record.Identifier));
        }
        else
        {
            source.RemovePutRecordsFrom(outdated, cancellation);
        }

        writer.SetMappingVersion(version);
    }

    /// <summary>Counts the records that need importing again to show what that mapping makes of their source.</summary>
    public static long CountOutdated(DbConnection connection, string mapping)
    {
        const string CountImported = """
            SELECT count(*) FROM records
            WHERE NOT EXISTS (SELECT 1 FROM edits WHERE edits.number = records.number AND is_hand_made)
            """;

        var importedVersion = new ChangeLog(connection).MappingVersion;
        var isChanged = importedVersion is not null && importedVersion != Fingerprint.Of(mapping, VersionBytes);
        return isChanged
            ? connection.ExecuteScalar<long>(CountImported)
            : RecordList.OfOutdatedRecords(connection).Count();
    }
}
