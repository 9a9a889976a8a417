using System.Data.Common;
using Dapper;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Appends the changes of one change set to the log, and counts them. A record has at most one change in the set: to
/// write it again, the caller first retracts the earlier one.
/// </summary>
/// <param name="startNumber">The number of the last change before this set.</param>
internal sealed class VersionWriter(DbConnection connection, RecordRows rows, long startNumber)
{
    /// <summary>The number that the set's first change has, or will have.</summary>
    public long FirstNumber { get; } = startNumber + 1;

    public long LastNumber { get; private set; } = startNumber;

    public ChangeCounts Counts { get; } = new();

    /// <summary>The transaction's connection, for any other statement. It sees the changes so far.</summary>
    public DbConnection Connection
    {
        get
        {
            rows.Flush();
            return connection;
        }
    }

    /// <inheritdoc cref="RecordRows.Prefetch"/>
    public void Prefetch(IEnumerable<string> identifiers) => rows.Prefetch(identifiers);

    /// <inheritdoc cref="RecordRows.FindRecord"/>
    public StoredRecord? FindLatest(string identifier) => rows.FindRecord(identifier);

    /// <summary>Reads the version that a record's latest change made.</summary>
    public StoredVersion ReadVersion(StoredRecord latest) => new VersionReader(Connection).Find(latest.Number)!;

    /// <summary>
    /// Reads versions from before this set, by their numbers. That needs none of its changes to be written.
    /// </summary>
    public Dictionary<long, StoredVersion> ReadEarlierVersions(IEnumerable<long> numbers) =>
        new VersionReader(connection).Load(numbers);

    /// <summary>Whether this change set made that change.</summary>
    public bool IsOwn(StoredRecord latest) => latest.Number >= FirstNumber;

    /// <summary>
    /// Makes a version the record's latest. A record that returns keeps the number of its first arrival, by which
    /// alerts know that it is no news.
    /// </summary>
    /// <param name="latest">What <see cref="FindLatest"/> says of the record.</param>
    public StoredRecord Append(StoredVersion version, StoredRecord? latest)
    {
        LastNumber++;
        UInt128? hash = version.Body is null ? null : StoredRecord.HashOf(version.Body);
        var appended = new StoredRecord(LastNumber, latest?.Arrived ?? LastNumber, hash);
        rows.SetRecord(version.Identifier, appended);
        rows.AddChange(LastNumber, version.Identifier, appended.Arrived, replaces: latest?.Number, version.Body);
        if (version.EditedLayers is { } layers)
        {
            AddEdit(layers);
        }

        Count(latest, appended, step: 1);
        return appended;
    }

    /// <summary>Removes a change that this set made, as if it had never been appended.</summary>
    /// <returns>The record's latest change from before this set, or null if it has none.</returns>
    public StoredRecord? Retract(string identifier, StoredRecord own)
    {
        const string DeleteChange = "DELETE FROM changes WHERE number = @Number RETURNING replaces";

        Connection.Execute("DELETE FROM edits WHERE number = @Number", new { own.Number });
        var earlierNumber = connection.ExecuteScalar<long?>(DeleteChange, new { own.Number });
        StoredRecord? earlier = null;
        if (earlierNumber is { } number)
        {
            var body = new VersionReader(connection).Find(number)!.Body;
            earlier = new StoredRecord(number, own.Arrived, body is null ? null : StoredRecord.HashOf(body));
        }

        rows.SetRecord(identifier, earlier);
        Count(earlier, own, step: -1);
        return earlier;
    }

    private void AddEdit(RecordLayers layers)
    {
        const string Sql = """
            INSERT INTO edits
            VALUES (@LastNumber, @source, @values, @hiddenValues, @IsHandMade, @IsWithdrawn, @hasConflict)
            """;
        var row = new
        {
            LastNumber,
            source = layers.Source is null ? null : RecordBody.Encode(layers.Source),
            values = RecordBody.Encode(layers.Edit.Values),
            hiddenValues = RecordBody.Encode(layers.Edit.HiddenValues),
            layers.Edit.IsHandMade,
            layers.Edit.IsWithdrawn,
            hasConflict = layers.FindConflicts().Count > 0,
        };
        connection.Execute(Sql, row);
    }

    private void Count(StoredRecord? before, StoredRecord after, int step)
    {
        var existed = before is { Exists: true };
        if (existed == after.Exists)
        {
            Counts.Changed += step;
        }
        else if (existed)
        {
            Counts.Deleted += step;
        }
        else
        {
            Counts.Added += step;
        }
    }
}
