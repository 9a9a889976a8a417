using System.Buffers.Binary;
using Dapper;
using Npgsql;

namespace Opac.Targets.Catalogue.Store;

/// <summary>In batches, since each statement is a round trip.</summary>
internal sealed class PostgresRows(NpgsqlConnection connection) : RecordRows
{
    private const int MostRows = 2000, MostBytes = 8 << 20;

    private readonly Dictionary<string, StoredRecord?> known = [];
    private readonly Dictionary<string, StoredRecord> unwritten = [];
    private readonly List<object?[]> changes = [];
    private long bytes, written;

    public override void Expect(IEnumerable<string> identifiers)
    {
        known.Clear();
        identifiers.ToList().ForEach(identifier => known[identifier] = null);
        // One lookup for each, whatever the planner believes of a table that is growing in this transaction.
        foreach (var row in connection.Query<(string Identifier, long Number, long Arrived, byte[] Hash)>(
            "SELECT found.* FROM unnest(@wanted) wanted, LATERAL (SELECT identifier, number, arrived, hash FROM records WHERE identifier = wanted LIMIT 1) found",
            new { wanted = known.Keys.ToArray() }))
        {
            known[row.Identifier] = new StoredRecord(row.Number, row.Arrived, BinaryPrimitives.ReadUInt128BigEndian(row.Hash));
        }
    }

    public override StoredRecord? Find(string identifier)
    {
        if (unwritten.TryGetValue(identifier, out var latest))
        {
            return latest;
        }

        if (!known.ContainsKey(identifier))
        {
            Expect([identifier]);
        }

        return known[identifier];
    }

    public override void Set(string identifier, StoredRecord record) => unwritten[identifier] = record;

    public override void Log(long number, string identifier, long arrived, long? replaces, byte[]? body)
    {
        changes.Add([number, identifier, arrived, replaces, body]);
        if (changes.Count >= MostRows || (bytes += body?.Length ?? 0) > MostBytes)
        {
            Write();
        }
    }

    public override void Flush()
    {
        Write();
        known.Clear();
        // What follows a large import reads its rows, and would be planned for an empty table.
        if (written > MostRows)
        {
            written = 0;
            connection.Execute("ANALYZE changes, records");
        }
    }

    public override void Dispose()
    {
        // What was not flushed ends with the transaction.
    }

    private static byte[] BytesOf(UInt128 hash)
    {
        var bytes = new byte[HashBytes];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, hash);
        return bytes;
    }

    private void Write()
    {
        if (changes.Count > 0)
        {
            using var copy = connection.BeginBinaryImport("COPY changes (number, identifier, arrived, replaces, body) FROM STDIN (FORMAT BINARY)");
            changes.ForEach(row => copy.WriteRow(row));
            written += (long)copy.Complete();
        }

        if (unwritten.Count > 0)
        {
            var rows = unwritten.Values;
            connection.Execute(
                "INSERT INTO records SELECT * FROM unnest(@identifiers, @numbers, @arrivals, @hashes) ON CONFLICT (identifier) DO UPDATE SET number = excluded.number, hash = excluded.hash",
                new
                {
                    identifiers = unwritten.Keys.ToArray(),
                    numbers = rows.Select(row => row.Number).ToArray(),
                    arrivals = rows.Select(row => row.Arrived).ToArray(),
                    hashes = rows.Select(row => BytesOf(row.Hash)).ToArray(),
                });
        }

        unwritten.Where(row => known.ContainsKey(row.Key)).ToList().ForEach(row => known[row.Key] = row.Value);
        unwritten.Clear();
        changes.Clear();
        bytes = 0;
    }
}
