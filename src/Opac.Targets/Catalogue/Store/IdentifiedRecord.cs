using System.Buffers.Binary;
using System.Data.Common;
using Dapper;

namespace Opac.Targets.Catalogue.Store;

/// <summary>A row of the table of the records that exist.</summary>
internal readonly record struct IdentifiedRecord(string Identifier, StoredRecord Latest)
{
    /// <summary>The columns that <see cref="Query"/> expects.</summary>
    public const string Columns = "records.identifier, records.number, records.arrived, records.hash";

    public static List<IdentifiedRecord> Query(DbConnection connection, string sql, object parameters)
    {
        var records = new List<IdentifiedRecord>();
        foreach (
            var (identifier, number, arrived, hash) in connection.Query<(string, long, long, byte[])>(sql, parameters)
        )
        {
            var latest = new StoredRecord(number, arrived, BinaryPrimitives.ReadUInt128BigEndian(hash));
            records.Add(new IdentifiedRecord(identifier, latest));
        }

        return records;
    }

    /// <summary>Reads a list page by page, so that the connection is free for writing in between.</summary>
    /// <param name="listAfter">Lists the next records after an identifier, in the order of their identifiers.</param>
    public static IEnumerable<IdentifiedRecord> ReadPages(
        Func<string, List<IdentifiedRecord>> listAfter,
        CancellationToken cancellation
    )
    {
        var page = listAfter("");
        while (page.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var record in page)
            {
                yield return record;
            }

            page = listAfter(page[^1].Identifier);
        }
    }
}
