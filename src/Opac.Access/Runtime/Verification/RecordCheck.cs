using System.Buffers.Binary;
using System.Data;
using System.Data.Common;
using Dapper;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Runtime.Verification;

/// <summary>
/// Checks that a catalogue's records and its change log agree, and that each record is as it was written. A database's
/// own check does not look into the values.
/// </summary>
internal sealed class RecordCheck : IStoreCheck
{
    private const int HashLength = 16;

    // Each of these is one statement, and so sees one state of a store that an import is changing.
    private const string SelectRecords = """
        SELECT records.identifier, records.hash, changes.body FROM records
        LEFT JOIN changes ON changes.number = records.number AND changes.identifier = records.identifier
        """;

    private const string CountSurplusOfLog = """
        SELECT count(*) - (SELECT count(*) FROM records) FROM changes
        WHERE body IS NOT NULL AND NOT EXISTS (SELECT 1 FROM changes later WHERE later.replaces = changes.number)
        """;

    public string Run(DbConnection store, CancellationToken cancellation)
    {
        var recordCount = CheckEachRecord(store, cancellation);
        var surplus = store.ExecuteScalar<long>(CountSurplusOfLog);
        if (surplus != 0)
        {
            var inLog = Plural.Of(recordCount + surplus, "record");
            throw new InvalidDataException($"It has {Plural.Of(recordCount, "record")}, and its change log {inLog}.");
        }

        return $"Every record can be read and has its checksum ({Plural.Of(recordCount, "record")}).";
    }

    /// <returns>The number of records.</returns>
    private static long CheckEachRecord(DbConnection store, CancellationToken cancellation)
    {
        long recordCount = 0;
        long damagedCount = 0;
        string? firstDamage = null;
        using var rows = store.ExecuteReader(SelectRecords);
        while (rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            recordCount++;
            if (FindDamage(rows) is { } damage)
            {
                damagedCount++;
                firstDamage ??= $"The record '{CleanText.Excerpt(rows.GetString(0))}' {damage}";
            }
        }

        if (damagedCount > 0)
        {
            throw new InvalidDataException($"{firstDamage} ({Plural.Of(damagedCount, "damaged record")} in all).");
        }

        return recordCount;
    }

    /// <returns>What is wrong with the record, as the rest of a sentence, or null if nothing is.</returns>
    private static string? FindDamage(IDataRecord row)
    {
        if (row.GetValue(2) is not byte[] body)
        {
            return "is missing from the change log";
        }

        if (row.GetValue(1) is not byte[] hash || !HasHash(body, hash))
        {
            return "fails its checksum";
        }

        return CanDecode(row.GetString(0), body) ? null : "cannot be decoded";
    }

    private static bool HasHash(byte[] body, byte[] hash) =>
        hash.Length == HashLength && BinaryPrimitives.ReadUInt128BigEndian(hash) == StoredRecord.HashOf(body);

    private static bool CanDecode(string identifier, byte[] body)
    {
        try
        {
            RecordBody.Decode(identifier, body);
            return true;
        }
        catch (Exception exception) when (exception is IOException or FormatException or ArgumentException)
        {
            return false;
        }
    }
}
