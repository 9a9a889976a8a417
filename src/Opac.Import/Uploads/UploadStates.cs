using System.Text.Json;
using Dapper;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Import.Uploads;

/// <summary>
/// Stores where each upload stands, for a week. The node that imports an upload reports its progress here, and learns
/// here of a cancellation. Thread-safe.
/// </summary>
internal sealed class UploadStates(SiteDatabase database)
{
    public const int DaysKept = 7;

    // A node that has not reported on a running import for this long is taken to have died.
    private static readonly Duration MaxSilence = Duration.FromSeconds(30);

    /// <summary>Lists all uploads, the latest first.</summary>
    public List<Upload> ListAll() => [.. ReadUploads("1 = 1", parameters: null).OrderByDescending(upload => upload.At)];

    public Upload? Find(string id) => ReadUploads("id = @id", new { id }).FirstOrDefault();

    /// <summary>Returns the ids of the uploads that have not been touched for <see cref="DaysKept"/> days.</summary>
    public List<string> ListExpiredIds()
    {
        var end = database.Now - Duration.FromDays(DaysKept);
        return database.List<string>("SELECT id FROM uploads WHERE touched_at < @end", new { end });
    }

    /// <summary>Adds or updates an upload whose import is not running.</summary>
    public void Save(Upload upload)
    {
        const string Sql = """
            INSERT INTO uploads VALUES (@Id, @state, false, 0, false, @Now)
            ON CONFLICT (id) DO UPDATE SET state = @state, is_running = false, touched_at = @Now
            """;
        var state = JsonSerializer.Serialize(upload);
        database.Execute(
            Sql,
            new
            {
                upload.Id,
                state,
                database.Now,
            }
        );
    }

    /// <summary>Saves an upload as running, and so claims its import for this node.</summary>
    /// <returns>False if the import is running already.</returns>
    public bool TryStart(Upload upload)
    {
        const string Sql = """
            UPDATE uploads SET state = @state, is_running = true, part = 0, is_cancelled = false, touched_at = @Now
            WHERE id = @Id AND (NOT is_running OR abs(touched_at - @Now) > @maxSilence)
            """;
        var state = JsonSerializer.Serialize(upload);
        var maxSilence = (long)MaxSilence.TotalMilliseconds;
        var updatedRows = database.Execute(
            Sql,
            new
            {
                upload.Id,
                state,
                database.Now,
                maxSilence,
            }
        );
        return updatedRows > 0;
    }

    /// <summary>Saves the progress of a running import, from 0 to 1, which also shows that its node is alive.</summary>
    /// <returns>Whether the import is to be cancelled.</returns>
    public bool ReportProgress(Upload upload, double part)
    {
        const string Sql = "UPDATE uploads SET part = @part, touched_at = @Now WHERE id = @Id RETURNING is_cancelled";
        return database.Write(connection =>
        {
            var parameters = new
            {
                upload.Id,
                part,
                database.Now,
            };
            return connection.ExecuteScalar<bool>(Sql, parameters);
        });
    }

    public void RequestCancellation(Upload upload) =>
        database.Execute("UPDATE uploads SET is_cancelled = true WHERE id = @Id", new { upload.Id });

    public void Delete(string id) => database.Execute("DELETE FROM uploads WHERE id = @id", new { id });

    private IEnumerable<Upload> ReadUploads(string condition, object? parameters)
    {
        var sql = $"SELECT state, part, touched_at FROM uploads WHERE {condition}";
        foreach (var (state, part, touchedAt) in database.List<(string, double, long)>(sql, parameters))
        {
            var upload = JsonSerializer.Deserialize<Upload>(state)! with { Part = part };
            yield return FailIfAbandoned(upload, Instant.FromUnixTimeMilliseconds(touchedAt));
        }
    }

    // An import whose node has died has changed either nothing or everything, so it is safe to start it again.
    private Upload FailIfAbandoned(Upload upload, Instant touchedAt)
    {
        // A report from the future was made under a clock that was ahead, and says nothing of the present.
        var silence = database.Now - touchedAt;
        if (upload.Stage != UploadStage.Running || (silence <= MaxSilence && silence >= -MaxSilence))
        {
            return upload;
        }

        return upload with
        {
            Stage = UploadStage.Failed,
            Failure = "The server stopped during the import. Start it again.",
        };
    }
}
