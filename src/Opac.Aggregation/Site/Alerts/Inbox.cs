using System.Data.Common;
using System.Text.Json;
using Dapper;
using NodaTime;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>What profiles have matched. A user is told of a record once. Thread-safe.</summary>
internal sealed class Inbox(SiteDatabase database)
{
    private const int MostValues = 5, LongestValue = 400;

    private static readonly string[] MainElements = ["title", "creator", "subject", "description", "publisher", "date", "type"];

    /// <summary>Within the caller's transaction. A profile that has been deleted meanwhile gets nothing.</summary>
    public void Add(DbConnection connection, TargetDefinition target, IEnumerable<ProfileMatch> matches)
    {
        const string Notify = """
            INSERT INTO notifications (user_id, target, identifier, summary, found_at) SELECT user_id, @p1, @p2, @p3, @p4 FROM profiles WHERE id = @p0
            ON CONFLICT (target, identifier, user_id) DO UPDATE SET summary = @p3
            """;
        const string Match = """
            INSERT INTO matches SELECT id, @p0, @p3 FROM notifications WHERE target = @p1 AND identifier = @p2 AND user_id = (SELECT user_id FROM profiles WHERE id = @p0)
            ON CONFLICT DO NOTHING
            """;
        using var statements = new RepeatedStatements(connection);
        var key = AlertProfile.KeyOf(target);
        foreach (var same in matches.GroupBy(match => match.Record))
        {
            var (record, summary) = (same.Key, SummaryOf(same.Key));
            foreach (var match in same)
            {
                statements.Write(Notify, match.Profile, key, record.Identifier, summary, database.Now.ToUnixTimeMilliseconds());
                statements.Write(Match, match.Profile, key, record.Identifier, RelevanceScorer.Scores(match.Query, [record], target.Language)[0]);
            }
        }

        statements.Flush();
    }

    /// <summary>The profiles that these records are known to have matched.</summary>
    public static HashSet<(string Identifier, long Profile)> KnownMatches(DbConnection connection, TargetDefinition target, IEnumerable<string> identifiers)
    {
        var values = new DynamicParameters(new { key = AlertProfile.KeyOf(target) });
        return
        [
            .. connection.Query<(string, long)>(
                $"SELECT identifier, profile_id FROM notifications JOIN matches ON notification_id = id WHERE target = @key AND identifier IN ({StoreDatabase.Listed(identifiers, values)})",
                values),
        ];
    }

    /// <summary>Forgets what changed or deleted records have matched, unless that has been mailed.</summary>
    public static void Withdraw(DbConnection connection, TargetDefinition target, IEnumerable<string> identifiers)
    {
        var values = new DynamicParameters(new { key = AlertProfile.KeyOf(target) });
        connection.Execute(
            $"""
            DELETE FROM matches WHERE notification_id IN (SELECT id FROM notifications WHERE target = @key AND identifier IN ({StoreDatabase.Listed(identifiers, values)})
            AND (digest IS NULL OR digest = (SELECT message_id FROM outbox WHERE outbox.user_id = notifications.user_id)))
            """,
            values);
    }

    /// <summary>Of the archives that the caller may search now.</summary>
    /// <param name="digest">A message's id, for its records with the best first; null for all, with the latest first.</param>
    /// <param name="profile">Null for all.</param>
    public (long Total, List<Notification> Page) Read(SearchService search, Caller caller, int offset, int count, string? digest = null, long? profile = null)
    {
        var targets = search.TargetsFor(caller).ToDictionary(AlertProfile.KeyOf);
        var values = new DynamicParameters(new { caller.User!.Id, digest, profile, offset, count });
        var chosen = $"""
            FROM notifications JOIN matches ON notification_id = id
            WHERE user_id = @Id AND target IN ({StoreDatabase.Listed(targets.Keys, values)})
            {(digest is null ? "" : "AND digest = @digest")} {(profile is null ? "" : "AND profile_id = @profile")}
            """;
        return database.Read(connection =>
        {
            var rows = connection.Query<(long Id, string Target, string Identifier, string Summary, long FoundAt)>(
                $"SELECT id, target, identifier, summary, found_at {chosen} GROUP BY id ORDER BY {(digest is null ? "id DESC" : "sum(score) DESC, id")} LIMIT @count OFFSET @offset", values);
            return (connection.ExecuteScalar<long>($"SELECT count(DISTINCT id) {chosen}", values), rows.Select(row => new Notification(
                row.Id, new FoundRecord(targets[row.Target], RecordOf(row.Identifier, row.Summary)), Instant.FromUnixTimeMilliseconds(row.FoundAt),
                connection.Query<string>("SELECT name FROM matches JOIN profiles ON id = profile_id WHERE notification_id = @Id ORDER BY lower(name)", new { row.Id }).AsList())).ToList());
        });
    }

    // A storage format: for each value, its element's name and its text.
    private static string SummaryOf(Record record) => JsonSerializer.Serialize(
        record.Fields.Where(field => MainElements.Contains(field.Element.BaseName) || field.Element == Element.Series).GroupBy(field => field.Element)
            .SelectMany(values => values.Take(values.Key == Element.Description ? 1 : MostValues))
            .Select(field => new[] { field.Element.Name, CleanText.Excerpt(field.Text, LongestValue) }));

    private static Record RecordOf(string identifier, string summary) =>
        new(identifier, JsonSerializer.Deserialize<string[][]>(summary)!.Select(value => new Field(Element.Named(value[0]), value[1])));
}
