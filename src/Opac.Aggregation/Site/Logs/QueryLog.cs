using System.Collections.Concurrent;
using System.Data;
using Dapper;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Logs;

/// <summary>
/// Records what was searched for, but not by whom. Entries wait in memory until they are flushed, so a search never
/// waits for the store. Thread-safe.
/// </summary>
internal sealed class QueryLog(SiteDatabase database)
{
    private const int MaxPendingEntries = 50_000;
    private const int ReportListLength = 25;
    private const int DeleteBatchSize = 5000;

    // These are SQL conditions on a logged search.
    private const string AnySearch = "1 = 1";
    private const string FoundNothing = "total = 0 AND is_complete";

    private static readonly TimeSpan PauseBetweenDeletes = TimeSpan.FromMilliseconds(20);

    private readonly ConcurrentQueue<LoggedQuery> pending = new();
    private readonly Lock flushLock = new();

    /// <summary>Queues an entry with the current time. The entry is dropped if too many are waiting.</summary>
    public void Add(LoggedQuery query)
    {
        if (pending.Count < MaxPendingEntries)
        {
            pending.Enqueue(query with { AskedAt = database.Now });
        }
    }

    /// <summary>Writes the waiting entries to the store. If that fails, they go on waiting.</summary>
    public void Flush()
    {
        const string Insert = """
            INSERT INTO queries (asked_at, entrance, query, query_key, total, is_complete, milliseconds)
            VALUES (@AskedAt, @Entrance, @Query, @QueryKey, @Total, @IsComplete, @Milliseconds)
            """;
        lock (flushLock)
        {
            var batch = pending.ToArray();
            if (batch.Length == 0)
            {
                return;
            }

            database.WriteUnlocked(connection => connection.Execute(Insert, batch));
            for (var written = 0; written < batch.Length; written++)
            {
                pending.TryDequeue(out _);
            }
        }
    }

    /// <summary>Deletes the entries that are older than that many days.</summary>
    public void DeleteOlderThan(int daysKept)
    {
        // Deleting in batches, with pauses, lets other writers such as sign-ins get at the store in between.
        var deleteBatch = $"""
            DELETE FROM queries
            WHERE id IN (SELECT id FROM queries WHERE asked_at <= @end LIMIT {DeleteBatchSize})
            """;
        while (database.Execute(deleteBatch, new { end = database.Now - Duration.FromDays(daysKept) }) > 0)
        {
            Thread.Sleep(PauseBetweenDeletes);
        }
    }

    /// <summary>Sums up the searches of the last few days in UTC, including today.</summary>
    public QueryReport CreateReport(int days)
    {
        Flush();
        var firstDay = database.Now.InUtc().Date.PlusDays(1 - days);
        var start = firstDay.AtStartOfDayInZone(DateTimeZone.Utc).ToInstant();

        // The end leaves out what was logged under a clock that was ahead.
        var period = new Interval(start, start + Duration.FromDays(days));
        using var connection = database.Store.OpenForLongWork();
        return new QueryReport(
            Days: CountByDay(connection, start, days),
            Commonest: ListCommonest(connection, period, AnySearch),
            Fruitless: ListCommonest(connection, period, FoundNothing),
            Latest: ListLatest()
        );
    }

    /// <summary>Counts the searches of each day from a midnight on, including the days that had none.</summary>
    private static List<DailySearchCount> CountByDay(IDbConnection connection, Instant start, int days)
    {
        // Times are stored in milliseconds, so the first column is the number of days since the start.
        var select = $"""
            SELECT (asked_at - @start) / {NodaConstants.MillisecondsPerDay},
                count(*),
                count(*) FILTER (WHERE {FoundNothing})
            FROM queries
            WHERE asked_at >= @start
            GROUP BY 1
            """;
        var rows = connection.Query<(int DayIndex, long Searches, long Fruitless)>(select, new { start });
        var rowsByDay = rows.ToDictionary(row => row.DayIndex);

        var firstDay = start.InUtc().Date;
        var counts = new List<DailySearchCount>(days);
        for (var dayIndex = 0; dayIndex < days; dayIndex++)
        {
            var row = rowsByDay.GetValueOrDefault(dayIndex);
            counts.Add(new DailySearchCount(firstDay.PlusDays(dayIndex), row.Searches, row.Fruitless));
        }

        return counts;
    }

    private static List<QueryCount> ListCommonest(IDbConnection connection, Interval period, string condition)
    {
        var select = $"""
            SELECT max(query), count(*)
            FROM queries
            WHERE asked_at >= @Start AND asked_at < @End AND {condition}
            GROUP BY query_key
            ORDER BY count(*) DESC, query_key
            LIMIT @limit
            """;
        var values = new
        {
            period.Start,
            period.End,
            limit = ReportListLength,
        };
        var rows = connection.Query<(string Query, long Count)>(select, values);
        return [.. rows.Select(row => new QueryCount(row.Query, row.Count))];
    }

    private List<LoggedQuery> ListLatest()
    {
        const string Select = "SELECT * FROM queries ORDER BY id DESC LIMIT @limit";
        return database.List<LoggedQuery>(Select, new { limit = ReportListLength });
    }
}
