using System.Text.Json;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Access.Cataloguing;

/// <summary>Stores where each <see cref="HistoryTask"/> stands, so that every node can show it. Thread-safe.</summary>
internal sealed class HistoryTaskStore(SiteDatabase database)
{
    private static readonly Duration KeptFor = Duration.FromDays(7);

    // A node that has not reported on a running task for this long is taken to have died.
    private static readonly Duration MaxSilence = Duration.FromSeconds(30);

    public HistoryTask? Find(string id) => FindFirst("id = @id", new { id });

    /// <summary>Returns the catalogue's task that is running, or else the one that ended last.</summary>
    public HistoryTask? FindLatest(string target) => FindFirst("target = @target", new { target });

    /// <summary>Adds a task, and drops those that ended long ago.</summary>
    /// <returns>False if a task with its id has been started already.</returns>
    public bool TryAdd(HistoryTask task)
    {
        const string DeleteExpired = "DELETE FROM history_tasks WHERE touched_at < @end";
        const string Insert = "INSERT INTO history_tasks VALUES (@Id, @Target, @State, @Now) ON CONFLICT DO NOTHING";

        database.Execute(DeleteExpired, new { end = database.Now - KeptFor });
        return database.Execute(Insert, ToRow(task)) > 0;
    }

    /// <summary>Stores a task's progress or its end, which also shows that its node is alive.</summary>
    public void Save(HistoryTask task) =>
        database.Execute("UPDATE history_tasks SET state = @State, touched_at = @Now WHERE id = @Id", ToRow(task));

    private Row ToRow(HistoryTask task) => new(task.Id, task.Target, JsonSerializer.Serialize(task), database.Now);

    private HistoryTask? FindFirst(string condition, object parameters)
    {
        var sql = $"SELECT state, touched_at FROM history_tasks WHERE {condition} ORDER BY touched_at DESC LIMIT 1";
        if (database.List<(string, long)>(sql, parameters) is not [var (state, touchedAt)])
        {
            return null;
        }

        var task = JsonSerializer.Deserialize<HistoryTask>(state)!;
        var isSilent = Instant.FromUnixTimeMilliseconds(touchedAt) < database.Now - MaxSilence;
        return task.IsRunning && isSilent ? task with { IsAbandoned = true } : task;
    }

    private sealed record Row(string Id, string Target, string State, Instant Now);
}
