using System.Data.Common;
using Dapper;
using Opac.Aggregation.Storage;

namespace Opac.Targets.Catalogue.Store;

/// <summary>A list of records that wait for something. Only those that still exist count.</summary>
internal sealed class RecordList(DbConnection connection, string name)
{
    public const string OutdatedName = "outdated";

    private const int PageLength = 2000;

    private const string FromListed = """
        FROM listed_records listed JOIN records ON records.identifier = listed.identifier WHERE list = @name
        """;

    /// <summary>Opens the list of the records whose deletion waits for an administrator.</summary>
    public static RecordList OfHeldDeletions(DbConnection connection) => new(connection, "held");

    /// <summary>Opens the list of the records that were imported by an earlier mapping.</summary>
    public static RecordList OfOutdatedRecords(DbConnection connection) => new(connection, OutdatedName);

    public long Count() => connection.ExecuteScalar<long>($"SELECT count(*) {FromListed}", new { name });

    /// <summary>Lists some records by their identifiers, from after the given one.</summary>
    public List<IdentifiedRecord> ListAfter(string identifier, int count = PageLength)
    {
        const string Sql = $"""
            SELECT {IdentifiedRecord.Columns} {FromListed} AND listed.identifier > @identifier
            ORDER BY listed.identifier LIMIT @count
            """;
        var parameters = new
        {
            name,
            identifier,
            count,
        };
        return IdentifiedRecord.Query(connection, Sql, parameters);
    }

    public void Add(IEnumerable<string> identifiers) =>
        WriteEach("INSERT INTO listed_records VALUES (@p0, @p1) ON CONFLICT DO NOTHING", identifiers);

    public void Remove(IEnumerable<string> identifiers) =>
        WriteEach("DELETE FROM listed_records WHERE list = @p0 AND identifier = @p1", identifiers);

    public void Clear() => connection.Execute("DELETE FROM listed_records WHERE list = @name", new { name });

    private void WriteEach(string sql, IEnumerable<string> identifiers)
    {
        using var statements = new RepeatedStatements(connection);
        foreach (var page in identifiers.Chunk(PageLength))
        {
            foreach (var identifier in page)
            {
                statements.Write(sql, name, identifier);
            }

            statements.Flush();
        }
    }
}
