using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Reads a catalogue's store through one connection, and so also sees that connection's uncommitted import.</summary>
internal sealed class ChangeLog(DbConnection connection)
{
    private const int PageLength = 1024;

    public LogMark Head =>
        connection.QuerySingleOrDefault<LogMark>("SELECT last_number AS Number, token FROM imports ORDER BY last_number DESC LIMIT 1") ?? LogMark.Start;

    public bool HasRecords => connection.ExecuteScalar<bool>("SELECT EXISTS (SELECT 1 FROM records)");

    public string? HarvestState => connection.ExecuteScalar<string?>("SELECT state FROM harvest");

    public string? Sample => connection.ExecuteScalar<string?>("SELECT head FROM sample");

    public string? SourceVersion => connection.ExecuteScalar<string?>("SELECT version FROM source");

    public DatedLog Dated(NodaTime.Instant now) => new(connection, now);

    /// <summary>Whether this store once was at that mark.</summary>
    public bool HasPassed(LogMark mark) =>
        mark == LogMark.Start || connection.ExecuteScalar<bool>("SELECT count(*) FROM imports WHERE last_number = @Number AND token = @Token", mark);

    /// <summary>The latest change of each record that changed after <paramref name="number"/>, in the log's order.</summary>
    /// <remarks>It is read a page at a time, since PostgreSQL sends the whole of a result even to a reader who stops.</remarks>
    public IEnumerable<Change> After(long number)
    {
        using var command = connection.CreateCommand();
        for (var (last, count) = (number, PageLength); count == PageLength;)
        {
            (command.CommandText, count) = (FormattableString.Invariant($"""
                SELECT number, identifier, arrived, body FROM changes
                WHERE number > {last} AND NOT EXISTS (SELECT 1 FROM changes later WHERE later.replaces = changes.number AND later.replaces > {last}) ORDER BY number LIMIT {PageLength}
                """), 0);
            using var rows = command.ExecuteReader();
            for (; rows.Read(); count++)
            {
                yield return new Change(last = rows.GetInt64(0), rows.GetString(1), rows.GetInt64(2), rows.IsDBNull(3) ? null : (byte[])rows.GetValue(3));
            }
        }
    }

    /// <summary>When each record arrived that existed at <paramref name="number"/>, and has since changed or gone.</summary>
    public IEnumerable<long> ReplacedAfter(long number) =>
        connection.Query<long>("SELECT arrived FROM changes WHERE number > @number AND arrived <= @number", new { number }, buffered: false);

    public Record? Find(string identifier) =>
        connection.ExecuteScalar<byte[]?>("SELECT body FROM records JOIN changes USING (number) WHERE records.identifier = @identifier", new { identifier })
            is { } body ? RecordBody.Decode(identifier, body) : null;

    /// <summary>The records as those changes left them. A version lasts until the import after the one that replaced it.</summary>
    public Dictionary<long, Record> Versions(IEnumerable<long> numbers)
    {
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT number, identifier, body FROM changes WHERE number IN ({string.Join(',', numbers.DefaultIfEmpty())})";
        using var rows = command.ExecuteReader();
        var versions = new Dictionary<long, Record>();
        while (rows.Read())
        {
            versions[rows.GetInt64(0)] = RecordBody.Decode(rows.GetString(1), (byte[])rows.GetValue(2));
        }

        return versions;
    }
}
