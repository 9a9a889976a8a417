using System.Data;
using System.Text.Json;
using Dapper;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Stores the <see cref="Deferral"/>s. Whoever changes them holds the alerts lock.</summary>
internal sealed class DeferralStore(SiteDatabase database)
{
    /// <summary>Lists all deferrals, starting with the one that has waited longest for its turn.</summary>
    public List<Deferral> ListInTurn() => database.List<Deferral>("SELECT * FROM deferrals ORDER BY turn, user_id");

    /// <summary>Lists the keys of the catalogues in which a user is behind.</summary>
    public List<string> ListTargetsOf(long userId) =>
        database.List<string>("SELECT target FROM deferrals WHERE user_id = @userId", new { userId });

    /// <summary>Defers users from a change on. One who is behind already stays where they are.</summary>
    public static void Add(IDbConnection connection, string target, IEnumerable<long> userIds, long number)
    {
        const string Insert = """
            INSERT INTO deferrals SELECT id, @target, @number, '{}', 0 FROM users WHERE id = @userId
            ON CONFLICT DO NOTHING
            """;
        foreach (var userId in userIds)
        {
            var values = new
            {
                userId,
                target,
                number,
            };
            connection.Execute(Insert, values);
        }
    }

    public static Dictionary<long, long> DecodeCounts(Deferral deferral) =>
        JsonSerializer.Deserialize<Dictionary<long, long>>(deferral.Counts)!;

    /// <summary>Saves how far a user has come, and sends them to the back of the queue.</summary>
    public static void Advance(IDbConnection connection, Deferral deferral, long number, Dictionary<long, long> counts)
    {
        const string Update = """
            UPDATE deferrals SET number = @Number, counts = @Counts, turn = (SELECT max(turn) + 1 FROM deferrals)
            WHERE user_id = @UserId AND target = @Target
            """;
        connection.Execute(Update, deferral with { Number = number, Counts = JsonSerializer.Serialize(counts) });
    }

    public static void Delete(IDbConnection connection, Deferral deferral) =>
        connection.Execute("DELETE FROM deferrals WHERE user_id = @UserId AND target = @Target", deferral);

    public static void DeleteAll(IDbConnection connection, string target) =>
        connection.Execute("DELETE FROM deferrals WHERE target = @target", new { target });
}
