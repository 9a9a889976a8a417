using System.Data;
using System.Data.Common;
using Dapper;
using NodaTime;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Stores what profiles have matched. A user gets one notification for a record, however many of their profiles match
/// it. It is thread-safe.
/// </summary>
internal sealed class Inbox(SiteDatabase database)
{
    /// <summary>
    /// Adds matches within the caller's transaction. A profile that has been deleted meanwhile gets nothing.
    /// </summary>
    public void Add(DbConnection connection, TargetDefinition target, IEnumerable<ProfileMatch> matches)
    {
        // In both statements, @p0 is the profile's id, @p1 the archive's key and @p2 the record's identifier.
        const string Notify = """
            INSERT INTO notifications (user_id, target, identifier, summary, found_at)
            SELECT user_id, @p1, @p2, @p3, @p4 FROM profiles WHERE id = @p0
            ON CONFLICT (target, identifier, user_id) DO UPDATE SET summary = @p3
            """;
        const string Match = """
            INSERT INTO matches
            SELECT id, @p0, @p3 FROM notifications
            WHERE target = @p1 AND identifier = @p2 AND user_id = (SELECT user_id FROM profiles WHERE id = @p0)
            ON CONFLICT DO NOTHING
            """;
        using var statements = new RepeatedStatements(connection);
        var key = ArchiveKey.Of(target);
        foreach (var sameRecord in matches.GroupBy(match => match.Record))
        {
            var record = sameRecord.Key;
            var summary = RecordSummary.Encode(record);
            foreach (var match in sameRecord)
            {
                var foundAt = database.Now.ToUnixTimeMilliseconds();
                statements.Write(Notify, match.ProfileId, key, record.Identifier, summary, foundAt);

                var score = match.WithScore(target.Language).Score!.Value;
                statements.Write(Match, match.ProfileId, key, record.Identifier, score);
            }
        }

        statements.Flush();
    }

    /// <summary>Finds the ids of the users whose inbox has ever had each of these records.</summary>
    public static ILookup<string, long> FindNotifiedUsers(
        DbConnection connection,
        TargetDefinition target,
        IEnumerable<string> identifiers
    )
    {
        var values = new DynamicParameters(new { key = ArchiveKey.Of(target) });
        var sql = $"""
            SELECT identifier, user_id FROM notifications
            WHERE target = @key AND identifier IN ({StoreDatabase.AddListParameters(identifiers, values)})
            """;
        var rows = connection.Query<(string Identifier, long UserId)>(sql, values);
        return rows.ToLookup(row => row.Identifier, row => row.UserId);
    }

    /// <summary>Finds the matches that the inbox already has for these records.</summary>
    public static HashSet<MatchKey> FindStoredMatches(
        DbConnection connection,
        TargetDefinition target,
        IEnumerable<string> identifiers
    )
    {
        var values = new DynamicParameters(new { key = ArchiveKey.Of(target) });
        var sql = $"""
            SELECT identifier, profile_id FROM notifications JOIN matches ON notification_id = id
            WHERE target = @key AND identifier IN ({StoreDatabase.AddListParameters(identifiers, values)})
            """;
        var rows = connection.Query<(string Identifier, long ProfileId)>(sql, values);
        return [.. rows.Select(row => new MatchKey(row.Identifier, row.ProfileId))];
    }

    /// <summary>Forgets what changed or deleted records have matched, unless that has been mailed.</summary>
    /// <param name="userId">The user whose matches are forgotten, or null for all.</param>
    public static void Withdraw(
        DbConnection connection,
        TargetDefinition target,
        IEnumerable<string> identifiers,
        long? userId
    )
    {
        var values = new DynamicParameters(new { key = ArchiveKey.Of(target), userId });
        var userCondition = userId is null ? "" : "AND user_id = @userId";
        var sql = $"""
            DELETE FROM matches WHERE notification_id IN (
                SELECT id FROM notifications
                WHERE target = @key AND identifier IN ({StoreDatabase.AddListParameters(identifiers, values)}) AND (
                    digest IS NULL
                    OR digest = (SELECT message_id FROM outbox WHERE outbox.user_id = notifications.user_id)
                ) {userCondition}
            )
            """;
        connection.Execute(sql, values);
    }

    /// <summary>
    /// Reads a page of the caller's notifications, from the archives that the caller may still search.
    /// </summary>
    /// <param name="digest">
    /// A message's id, to read that digest's records with the best first. With null, the latest records come first.
    /// </param>
    /// <param name="profile">A profile's id, to read only its matches.</param>
    public InboxPage Read(
        SearchService search,
        Caller caller,
        int offset,
        int count,
        string? digest = null,
        long? profile = null
    )
    {
        var targetsByKey = search.TargetsFor(caller).ToDictionary(ArchiveKey.Of);
        var values = new DynamicParameters(
            new
            {
                caller.User!.Id,
                digest,
                profile,
                offset,
                count,
            }
        );
        var digestCondition = digest is null ? "" : "AND digest = @digest";
        var profileCondition = profile is null ? "" : "AND profile_id = @profile";
        var order = digest is null ? "id DESC" : "sum(score) DESC, id";
        var fromAndWhere = $"""
            FROM notifications JOIN matches ON notification_id = id
            WHERE user_id = @Id AND target IN ({StoreDatabase.AddListParameters(targetsByKey.Keys, values)})
            {digestCondition} {profileCondition}
            """;
        var selectPage = $"""
            SELECT id, target, identifier, summary, found_at {fromAndWhere}
            GROUP BY id ORDER BY {order} LIMIT @count OFFSET @offset
            """;
        return database.Read(connection =>
        {
            var rows = connection.Query<NotificationRow>(selectPage, values);
            var total = connection.ExecuteScalar<long>($"SELECT count(DISTINCT id) {fromAndWhere}", values);
            var page = new List<Notification>();
            foreach (var row in rows)
            {
                page.Add(ReadNotification(connection, row, targetsByKey[row.Target]));
            }

            return new InboxPage(total, page);
        });
    }

    private static Notification ReadNotification(IDbConnection connection, NotificationRow row, TargetDefinition target)
    {
        const string SelectProfileNames = """
            SELECT name FROM matches JOIN profiles ON id = profile_id WHERE notification_id = @Id ORDER BY lower(name)
            """;
        var found = new FoundRecord(target, RecordSummary.Decode(row.Identifier, row.Summary));
        var profileNames = connection.Query<string>(SelectProfileNames, new { row.Id }).AsList();
        return new Notification(row.Id, found, row.FoundAt, profileNames);
    }

    /// <summary>Identifies the match of a record and a profile, within one archive.</summary>
    public readonly record struct MatchKey(string Identifier, long ProfileId);

    private sealed record NotificationRow
    {
        public long Id { get; init; }

        public string Target { get; init; } = "";

        public string Identifier { get; init; } = "";

        public string Summary { get; init; } = "";

        public Instant FoundAt { get; init; }
    }
}
