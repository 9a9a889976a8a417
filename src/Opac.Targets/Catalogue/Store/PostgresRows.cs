using System.Buffers.Binary;
using Dapper;
using Npgsql;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Reads and writes an import's rows in batches, since each statement is a round trip to PostgreSQL.</summary>
internal sealed class PostgresRows(NpgsqlConnection connection) : RecordRows
{
    private const int MaxPendingChanges = 2000;
    private const int MaxPendingBytes = 8 << 20;

    // The rows of the latest prefetch. An identifier that has no row is here with null.
    private readonly Dictionary<string, StoredRecord?> prefetched = [];
    private readonly Dictionary<string, StoredRecord> pendingRecords = [];
    private readonly List<object?[]> pendingChanges = [];
    private long pendingBytes;
    private long changesSinceAnalysis;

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
              LATERAL (SELECT identifier, number, arrived, hash FROM records WHERE identifier = wanted LIMIT 1) found
            """;
        var rows = connection.Query<(string, long, long, byte[])>(Sql, new { wanted = prefetched.Keys.ToArray() });
        foreach (var (identifier, number, arrived, hash) in rows)
        {
            prefetched[identifier] = new StoredRecord(number, arrived, BinaryPrimitives.ReadUInt128BigEndian(hash));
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

    public override void SetRecord(string identifier, StoredRecord record) => pendingRecords[identifier] = record;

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
        prefetched.Clear();

        // What follows a large import reads its rows, and would otherwise be planned for an empty table.
        if (changesSinceAnalysis > MaxPendingChanges)
        {
            changesSinceAnalysis = 0;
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

        changesSinceAnalysis += (long)copy.Complete();
    }

    private void WriteRecords()
    {
        const string Sql = """
            INSERT INTO records SELECT * FROM unnest(@identifiers, @numbers, @arrivals, @hashes)
            ON CONFLICT (identifier) DO UPDATE SET number = excluded.number, hash = excluded.hash
            """;
        var records = pendingRecords.Values;
        var columns = new
        {
            identifiers = pendingRecords.Keys.ToArray(),
            numbers = records.Select(record => record.Number).ToArray(),
            arrivals = records.Select(record => record.Arrived).ToArray(),
            hashes = records.Select(record => ToBytes(record.Hash)).ToArray(),
        };
        connection.Execute(Sql, columns);
    }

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
