using System.Collections.Concurrent;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Logs;

/// <summary>What was searched for, and not by whom. Searches never wait for it. Thread-safe.</summary>
internal sealed class QueryLog(SiteDatabase database)
{
    private const int Listed = 25, MostWaiting = 50_000;
    private const string FoundNothing = "total = 0 AND is_complete";

    private readonly ConcurrentQueue<LoggedQuery> waiting = new();
    private readonly Lock writing = new();

    public void Add(LoggedQuery query)
    {
        if (waiting.Count < MostWaiting)
        {
            waiting.Enqueue(query with { AskedAt = database.Now });
        }
    }

    /// <summary>Stores those that wait.</summary>
    public void Flush()
    {
        lock (writing)
        {
            var batch = new List<LoggedQuery>();
            while (waiting.TryDequeue(out var query))
            {
                batch.Add(query);
            }

            if (batch.Count > 0)
            {
                database.Execute(
                    """
                    INSERT INTO queries (asked_at, entrance, query, query_key, total, is_complete, milliseconds)
                    VALUES (@AskedAt, @Entrance, @Query, @QueryKey, @Total, @IsComplete, @Milliseconds)
                    """,
                    batch);
            }
        }
    }

    public void Forget(int daysKept)
    {
        // In steps, so that sign-ins get their turn.
        const string Step = "DELETE FROM queries WHERE id IN (SELECT id FROM queries WHERE asked_at <= @end LIMIT 5000)";
        while (database.Execute(Step, new { end = database.Now - Duration.FromDays(daysKept) }) > 0)
        {
            Thread.Sleep(20);
        }
    }

    /// <param name="days">Today is the last of them.</param>
    public QueryReport Report(int days)
    {
        Flush();
        var first = database.Now.InUtc().Date.PlusDays(1 - days);
        var values = new { start = first.AtStartOfDayInZone(DateTimeZone.Utc).ToInstant(), Listed };
        List<(string, long)> Commonest(string condition) => database.List<(string, long)>(
            $"SELECT max(query), count(*) FROM queries WHERE asked_at >= @start AND {condition} GROUP BY query_key ORDER BY count(*) DESC, query_key LIMIT @Listed", values);

        var counts = database.List<(int Day, long Searches, long Fruitless)>(
            $"SELECT (asked_at - @start) / 86400000, count(*), count(*) FILTER (WHERE {FoundNothing}) FROM queries WHERE asked_at >= @start GROUP BY 1", values).ToDictionary(row => row.Day);
        return new QueryReport(
            [.. Enumerable.Range(0, days).Select(day => (first.PlusDays(day), counts.GetValueOrDefault(day).Searches, counts.GetValueOrDefault(day).Fruitless))],
            Commonest("1 = 1"),
            Commonest(FoundNothing),
            database.List<LoggedQuery>("SELECT * FROM queries ORDER BY id DESC LIMIT @Listed", values));
    }
}
