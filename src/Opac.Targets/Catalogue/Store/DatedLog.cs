using System.Data.Common;
using Dapper;
using NodaTime;
using NodaTime.Text;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Reads the change log by the clock, through a connection that it owns.</summary>
/// <param name="now">
/// The time of the imports that have none yet, whose <c>committed_at</c> is empty, and of those that a wrong clock has
/// put far ahead.
/// </param>
internal sealed class DatedLog(DbConnection connection, Instant now) : IDatedLog
{
    // Of a record's deletions only the last counts, and only while the record has not come back.
    private const string SelectLatestChanges = """
        SELECT number, identifier, arrived, body,
          (SELECT committed_at FROM imports WHERE last_number >= number ORDER BY last_number LIMIT 1)
        FROM changes
        WHERE CASE WHEN body IS NULL
          THEN NOT EXISTS (SELECT 1 FROM records WHERE records.identifier = changes.identifier)
            AND NOT EXISTS (
              SELECT 1 FROM changes later
              WHERE later.body IS NULL AND later.identifier = changes.identifier AND later.number > changes.number)
          ELSE NOT EXISTS (SELECT 1 FROM changes later WHERE later.replaces = changes.number) END
        """;

    private readonly ChangeLog changeLog = new(connection);

    public LogMark Head => changeLog.Head;

    public bool HasPassed(LogMark mark) => changeLog.ContainsMark(mark);

    public Instant? FindEarliestTime()
    {
        const string Sql = "SELECT committed_at FROM imports ORDER BY last_number LIMIT 1";
        return connection.ExecuteScalar<string?>(Sql) is { } time ? ParseTime(time) : null;
    }

    public long FindLastNumberBefore(Instant time)
    {
        const string Sql = """
            SELECT coalesce(max(last_number), 0) FROM imports
            WHERE CASE WHEN committed_at = '' OR committed_at > @latest THEN @now ELSE committed_at END < @time
            """;
        var parameters = new
        {
            now = Datestamps.Format(now),
            latest = Datestamps.GetLatestCredible(now),
            time = Datestamps.Format(time),
        };
        return connection.ExecuteScalar<long>(Sql, parameters);
    }

    public string FindImportToken(long number)
    {
        if (number == 0)
        {
            return "";
        }

        const string Sql = "SELECT token FROM imports WHERE last_number >= @number ORDER BY last_number LIMIT 1";
        return connection.ExecuteScalar<string?>(Sql, new { number }) ?? "";
    }

    public DatedChange? FindLatestChange(string identifier)
    {
        const string Sql = $"""
            {SelectLatestChanges}
            AND number IN (
              SELECT number FROM records WHERE identifier = @identifier
              UNION ALL SELECT number FROM changes WHERE body IS NULL AND identifier = @identifier)
            """;
        return QueryChanges(Sql, new { identifier }).FirstOrDefault();
    }

    public IEnumerable<DatedChange> ReadChanges(long after, long last, int count)
    {
        const string Sql =
            $"{SelectLatestChanges} AND number > @after AND number <= @last ORDER BY number LIMIT @count";
        return QueryChanges(
            Sql,
            new
            {
                after,
                last,
                count,
            }
        );
    }

    public void Dispose() => connection.Dispose();

    private IEnumerable<DatedChange> QueryChanges(string sql, object parameters)
    {
        var rows = connection.Query<(long, string, long, byte[]?, string)>(sql, parameters, buffered: false);
        foreach (var (number, identifier, arrived, body, time) in rows)
        {
            yield return new DatedChange(new Change(number, identifier, arrived, body), ParseTime(time));
        }
    }

    private Instant ParseTime(string stored)
    {
        var isCredible = stored != "" && string.CompareOrdinal(stored, Datestamps.GetLatestCredible(now)) <= 0;
        return isCredible ? InstantPattern.General.Parse(stored).Value : now;
    }
}
