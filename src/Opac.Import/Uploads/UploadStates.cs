using System.Text.Json;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Import.Uploads;

/// <summary>Where each upload stands, for a week. The node that imports one reports here, and learns here of a cancellation. Thread-safe.</summary>
internal sealed class UploadStates(SiteDatabase database)
{
    public const int DaysKept = 7;

    private static readonly Duration LongestSilence = Duration.FromSeconds(30);

    /// <summary>The latest first.</summary>
    public List<Upload> All => [.. Select("1 = 1", null).OrderByDescending(upload => upload.At)];

    public Upload? Find(string id) => Select("id = @id", new { id }).FirstOrDefault();

    public void Save(Upload upload) => database.Execute(
        "INSERT INTO uploads VALUES (@Id, @state, false, 0, false, @Now) ON CONFLICT (id) DO UPDATE SET state = @state, is_running = false, touched_at = @Now",
        new { upload.Id, state = JsonSerializer.Serialize(upload), database.Now });

    /// <returns>False while it is running already.</returns>
    public bool TryStart(Upload upload) => database.Execute(
        "UPDATE uploads SET state = @state, is_running = true, part = 0, is_cancelled = false, touched_at = @Now WHERE id = @Id AND (NOT is_running OR touched_at < @silent)",
        new { upload.Id, state = JsonSerializer.Serialize(upload), database.Now, silent = database.Now - LongestSilence }) > 0;

    /// <returns>Whether it has been cancelled.</returns>
    public bool Report(Upload upload, double part) => database.Write(connection => Dapper.SqlMapper.ExecuteScalar<bool>(
        connection, "UPDATE uploads SET part = @part, touched_at = @Now WHERE id = @Id RETURNING is_cancelled", new { upload.Id, part, database.Now }));

    public void Cancel(Upload upload) => database.Execute("UPDATE uploads SET is_cancelled = true WHERE id = @Id", new { upload.Id });

    public void Delete(string id) => database.Execute("DELETE FROM uploads WHERE id = @id", new { id });

    public List<string> Old => database.List<string>("SELECT id FROM uploads WHERE touched_at < @end", new { end = database.Now - Duration.FromDays(DaysKept) });

    // One whose node has died has changed nothing, or all.
    private IEnumerable<Upload> Select(string condition, object? values) =>
        from row in database.List<(string State, double Part, long TouchedAt)>($"SELECT state, part, touched_at FROM uploads WHERE {condition}", values)
        let upload = JsonSerializer.Deserialize<Upload>(row.State)! with { Part = row.Part }
        select upload.Stage == UploadStage.Running && Instant.FromUnixTimeMilliseconds(row.TouchedAt) < database.Now - LongestSilence
            ? upload with { Stage = UploadStage.Failed, Failure = "The server stopped during the import. Start it again." }
            : upload;
}
