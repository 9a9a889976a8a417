using System.Buffers.Binary;
using Dapper;
using Npgsql;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Reads and writes an import's rows in batches, since each statement is a round trip to PostgreSQL.</summary>
internal sealed class PostgresRows(NpgsqlConnection connection) : RecordRows
{
    private const int MaxPendingChanges = 2000;
    private const int MaxPendingBytes = 8 << 20;

    // The rows of the latest prefetch. An identifier that has never existed is here with null.
    private readonly Dictionary<string, StoredRecord?> prefetched = [];
    private readonly Dictionary<string, StoredRecord?> pendingRecords = [];
    private readonly List<object?[]> pendingChanges = [];
    private long pendingBytes;
    private long writtenChanges;
    private long analysedChanges;

    public override void Prefetch(IEnumerable<string> identifiers)
    {
        prefetched.Clear();
        foreach (var identifier in identifiers)
        {
            prefetched[identifier] = null;
        }

        // This forces one lookup for each identifier, whatever the planner believes of a table that is growing in
        // this transaction.
        const string Sql = """
            SELECT found.* FROM unnest(@wanted) wanted,
              LATERAL (
                (SELECT identifier, number, arrived, hash FROM records WHERE identifier = wanted LIMIT 1)
                UNION ALL
                (SELECT identifier, number, arrived, NULL FROM changes WHERE body IS NULL AND identifier = wanted
                 ORDER BY number DESC LIMIT 1)
                ORDER BY number DESC LIMIT 1) found
            """;
        var rows = connection.Query<(string, long, long, byte[]?)>(Sql, new { wanted = prefetched.Keys.ToArray() });
        foreach (var (identifier, number, arrived, hash) in rows)
        {
            UInt128? recordHash = hash is null ? null : BinaryPrimitives.ReadUInt128BigEndian(hash);
            prefetched[identifier] = new StoredRecord(number, arrived, recordHash);
        }
    }

    public override StoredRecord? FindRecord(string identifier)
    {
        if (pendingRecords.TryGetValue(identifier, out var pending))
        {
            return pending;
        }

        if (!prefetched.ContainsKey(identifier))
        {
            Prefetch([identifier]);
        }

        return prefetched[identifier];
    }

    public override void SetRecord(string identifier, StoredRecord? record) => pendingRecords[identifier] = record;

    public override void AddChange(long number, string identifier, long arrived, long? replaces, byte[]? body)
    {
        pendingChanges.Add([number, identifier, arrived, replaces, body]);
        pendingBytes += body?.Length ?? 0;
        if (pendingChanges.Count >= MaxPendingChanges || pendingBytes > MaxPendingBytes)
        {
            WritePending();
        }
    }

    public override void Flush()
    {
        WritePending();

        // What follows a large import reads its rows, and would otherwise be planned for an empty table. Analysing
        // takes a while, so it waits until the number of written rows has doubled.
        if (writtenChanges > MaxPendingChanges + 2 * analysedChanges)
        {
            analysedChanges = writtenChanges;
            connection.Execute("ANALYZE changes, records");
        }
    }

    public override void Dispose()
    {
        // What was not flushed ends with the transaction.
    }

    private static byte[] ToBytes(UInt128 hash)
    {
        var bytes = new byte[HashLength];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, hash);
        return bytes;
    }

    private void WritePending()
    {
        if (pendingChanges.Count > 0)
        {
            WriteChanges();
        }

        if (pendingRecords.Count > 0)
        {
            WriteRecords();
            RemoveRecords();
            UpdatePrefetched();
        }

        pendingRecords.Clear();
        pendingChanges.Clear();
        pendingBytes = 0;
    }

    private void WriteChanges()
    {
        const string Sql = "COPY changes (number, identifier, arrived, replaces, body) FROM STDIN (FORMAT BINARY)";
        using var copy = connection.BeginBinaryImport(Sql);
        foreach (var row in pendingChanges)
        {
            copy.WriteRow(row);
        }

        writtenChanges += (long)copy.Complete();
    }

    private void WriteRecords()
    {
        const string Sql = """
            INSERT INTO records SELECT * FROM unnest(@identifiers, @numbers, @arrivals, @hashes)
            ON CONFLICT (identifier)
            DO UPDATE SET number = excluded.number, arrived = excluded.arrived, hash = excluded.hash
            """;
        var identifiers = pendingRecords.Keys.Where(WillExist).ToArray();
        var records = Array.ConvertAll(identifiers, identifier => pendingRecords[identifier]!.Value);
        var columns = new
        {
            identifiers,
            numbers = records.Select(record => record.Number).ToArray(),
            arrivals = records.Select(record => record.Arrived).ToArray(),
            hashes = records.Select(record => ToBytes(record.Hash!.Value)).ToArray(),
        };
        connection.Execute(Sql, columns);
    }

    private void RemoveRecords()
    {
        var identifiers = pendingRecords.Keys.Where(identifier => !WillExist(identifier)).ToArray();
        if (identifiers.Length > 0)
        {
            connection.Execute("DELETE FROM records WHERE identifier = ANY(@identifiers)", new { identifiers });
        }
    }

    private bool WillExist(string identifier) => pendingRecords[identifier] is { Exists: true };

    private void UpdatePrefetched()
    {
        foreach (var (identifier, record) in pendingRecords)
        {
            if (prefetched.ContainsKey(identifier))
            {
                prefetched[identifier] = record;
            }
        }
    }
}
