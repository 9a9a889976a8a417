using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using NodaTime;
using NodaTime.Text;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// The change log by the clock. An import gets its time only after its commit, and until then counts as happening now.
/// So whoever did not see it has looked at an earlier time than it ever has.
/// </summary>
internal sealed class DatedLog(DbConnection connection, Instant now)
{
    // Of a deletion, only the last counts, and only while the record has not come back.
    private const string Current = """
        SELECT number, identifier, arrived, body, (SELECT committed_at FROM imports WHERE last_number >= number ORDER BY last_number LIMIT 1) FROM changes
        WHERE CASE WHEN body IS NULL
          THEN NOT EXISTS (SELECT 1 FROM records WHERE records.identifier = changes.identifier)
            AND NOT EXISTS (SELECT 1 FROM changes later WHERE later.body IS NULL AND later.identifier = changes.identifier AND later.number > changes.number)
          ELSE NOT EXISTS (SELECT 1 FROM changes later WHERE later.replaces = changes.number) END
        """;

    public Instant? Earliest => connection.ExecuteScalar<string?>("SELECT committed_at FROM imports ORDER BY last_number LIMIT 1") is { } time ? TimeOf(time) : null;

    /// <summary>Gives the imports that have no time yet this one, or their predecessor's if the clock has gone back.</summary>
    public void Stamp() => connection.Execute(
        "UPDATE imports SET committed_at = (SELECT max(CASE WHEN committed_at > @time THEN committed_at ELSE @time END) FROM imports) WHERE committed_at = ''",
            new { time = InstantPattern.General.Format(now) });

    /// <summary>The number of the last change that was made before that time.</summary>
    public long LastBefore(Instant time) => connection.ExecuteScalar<long>(
        "SELECT coalesce(max(last_number), 0) FROM imports WHERE coalesce(nullif(committed_at, ''), @now) < @time",
        new { now = InstantPattern.General.Format(now), time = InstantPattern.General.Format(time) });

    /// <summary>The random token of the import that made a change; empty for none.</summary>
    public string TokenOf(long number) =>
        number == 0 ? "" : connection.ExecuteScalar<string?>("SELECT token FROM imports WHERE last_number >= @number ORDER BY last_number LIMIT 1", new { number }) ?? "";

    /// <summary>Each record's latest change, where its number is above <paramref name="after"/> and at most <paramref name="last"/>.</summary>
    public IEnumerable<DatedChange> Between(long after, long last, int count) =>
        Read($"{Current} AND number > @after AND number <= @last ORDER BY number LIMIT @count", new { after, last, count });

    /// <summary>Null for a record that never existed.</summary>
    public DatedChange? Find(string identifier) => Read(
        $"{Current} AND number IN (SELECT number FROM records WHERE identifier = @identifier UNION ALL SELECT number FROM changes WHERE body IS NULL AND identifier = @identifier)",
        new { identifier }).FirstOrDefault();

    private IEnumerable<DatedChange> Read(string sql, object values) =>
        connection.Query<(long Number, string Identifier, long Arrived, byte[]? Body, string Time)>(sql, values, buffered: false)
        .Select(row => new DatedChange(new Change(row.Number, row.Identifier, row.Arrived, row.Body), TimeOf(row.Time)));

    private Instant TimeOf(string stored) => stored == "" ? now : InstantPattern.General.Parse(stored).Value;
}
