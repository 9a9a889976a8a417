using System.Data.Common;
using Dapper;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>Reads a catalogue's change sets, its records' versions, and what waits for someone to decide.</summary>
/// <remarks>Each member throws an <see cref="OpacException"/> if the store cannot be read.</remarks>
internal sealed class CatalogueHistory(LocalCatalogue catalogue)
{
    private const string FromLatestEdits =
        "FROM edits WHERE NOT EXISTS (SELECT 1 FROM changes later WHERE later.replaces = edits.number)";

    private const string FromConflicts = $"{FromLatestEdits} AND has_conflict";

    /// <summary>Lists the change sets before the one with that number, the latest first.</summary>
    public List<ChangeSet> ListChangeSets(int count, long before = long.MaxValue) =>
        catalogue.ReadStore(connection => new ChangeSets(connection).ListBefore(before, count));

    public ChangeSet? FindChangeSet(long number) =>
        catalogue.ReadStore(connection => new ChangeSets(connection).Find(number));

    /// <summary>
    /// Lists what a set did to its records. Of an expired set, only the changes that still stand are left.
    /// </summary>
    /// <param name="after">The number of the last version that the caller has seen, or 0.</param>
    public List<RecordVersion> ListChanges(ChangeSet set, long after, int count) =>
        catalogue.ReadStore(connection => ReadChanges(connection, set, after, count));

    /// <summary>
    /// Lists a record's versions, the latest first. It is empty for an identifier that has never existed.
    /// </summary>
    public List<RecordVersion> ListVersions(string identifier, int count) =>
        catalogue.ReadStore(connection => ReadVersions(connection, identifier).Take(count).ToList());

    public long CountConflicts() => catalogue.ReadStore(CountConflictsIn);

    /// <summary>Counts the conflicts as one connection sees them, with the changes that it has not committed.</summary>
    public static long CountConflictsIn(DbConnection connection) =>
        connection.ExecuteScalar<long>($"SELECT count(*) {FromConflicts}");

    /// <summary>
    /// Lists the records that have an <see cref="EditConflict"/>, the one whose conflict is oldest first.
    /// </summary>
    public List<EditableRecord> ListConflicts(int offset, int count) =>
        catalogue.ReadStore(connection => ReadEdited(connection, $"{FromConflicts} ORDER BY number", offset, count));

    /// <summary>
    /// Lists the records that cataloguers have withdrawn, and the edited ones that their source has dropped. The one
    /// that has changed last comes first.
    /// </summary>
    public List<EditableRecord> ListWithdrawn(int offset, int count)
    {
        const string FromWithdrawn =
            $"{FromLatestEdits} AND (is_withdrawn OR (source_body IS NULL AND NOT is_hand_made)) ORDER BY number DESC";
        return catalogue.ReadStore(connection => ReadEdited(connection, FromWithdrawn, offset, count));
    }

    /// <returns>Null if no deletion is held.</returns>
    public HeldDeletions? FindHeldDeletions() => catalogue.ReadStore(HeldDeletions.Read);

    /// <summary>Lists the records whose deletion is held, by their identifiers, from after the given one.</summary>
    public List<Record> ListHeldRecords(string after, int count) =>
        catalogue.ReadStore(connection => ReadHeldRecords(connection, after, count));

    /// <inheritdoc cref="MappingTracker.CountOutdated"/>
    public long CountOutdatedRecords() =>
        catalogue.ReadStore(connection =>
            MappingTracker.CountOutdated(connection, catalogue.Definition.MappingVersion)
        );

    private static List<RecordVersion> ReadChanges(DbConnection connection, ChangeSet set, long after, int count)
    {
        var page = ChangePage.Read(connection, set, after, count);
        var replacedVersions = page.LoadReplacedVersions(connection);
        var madeVersions = new VersionReader(connection).Load(page.Entries.Select(entry => entry.Number));
        return [.. page.Entries.Select(ToVersion)];

        RecordVersion ToVersion(ChangePage.Entry entry)
        {
            var before = entry.Replaces is { } number
                ? replacedVersions.GetValueOrDefault(number)
                : StoredVersion.Absent(entry.Identifier);
            return new RecordVersion(entry.Number, set, madeVersions[entry.Number].Layers, before?.Layers);
        }
    }

    private static IEnumerable<RecordVersion> ReadVersions(DbConnection connection, string identifier)
    {
        const string SelectReplaced = "SELECT replaces FROM changes WHERE number = @number";

        var reader = new VersionReader(connection);
        var sets = new ChangeSets(connection);
        var next = reader.FindLatestNumber(identifier);
        while (next is { } number && reader.Find(number) is { } version)
        {
            next = connection.ExecuteScalar<long?>(SelectReplaced, new { number });
            var before = next is null ? StoredVersion.Absent(identifier) : reader.Find(next.Value);
            yield return new RecordVersion(number, sets.FindByChange(number), version.Layers, before?.Layers);
        }
    }

    private static List<EditableRecord> ReadEdited(DbConnection connection, string from, int offset, int count)
    {
        var sql = $"SELECT number {from} LIMIT @count OFFSET @offset";
        var numbers = connection.Query<long>(sql, new { offset, count }).AsList();
        var versions = new VersionReader(connection).Load(numbers);
        return numbers.ConvertAll(number => EditableRecord.Of(number, versions[number]));
    }

    private static List<Record> ReadHeldRecords(DbConnection connection, string after, int count)
    {
        var held = RecordList.OfHeldDeletions(connection).ListAfter(after, count);
        var records = new ChangeLog(connection).LoadVersions(held.Select(record => record.Latest.Number));
        return held.ConvertAll(record => records[record.Latest.Number]);
    }
}
