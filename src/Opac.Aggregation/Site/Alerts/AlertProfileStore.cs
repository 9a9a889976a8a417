using System.Data;
using Dapper;
using NodaTime;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Stores users' alert profiles. It is thread-safe.</summary>
internal sealed class AlertProfileStore(SiteDatabase database)
{
    public const int MaxNameLength = 100;

    private const int MaxProfilesPerUser = 200;

    private const string Columns = "id, user_id, name, definition, is_paused, marks, unlisted, trouble AS warning";

    public List<AlertProfile> ListFor(User user)
    {
        const string Select = $"SELECT {Columns} FROM profiles WHERE user_id = @Id ORDER BY lower(name), id";
        return database.List<AlertProfile>(Select, new { user.Id });
    }

    /// <exception cref="NotFoundException">The user has no such profile.</exception>
    public AlertProfile Get(User user, string? id) =>
        ListFor(user).Find(profile => $"{profile.Id}" == id) ?? throw NoSuchProfile();

    /// <summary>Reads all users' profiles that are not paused, a page at a time.</summary>
    public IEnumerable<AlertProfile> ReadActive()
    {
        const string NextPage = $"""
            SELECT {Columns} FROM profiles WHERE id > @lastId AND NOT is_paused ORDER BY id LIMIT 5000
            """;
        var page = database.List<AlertProfile>(NextPage, new { lastId = 0L });
        while (page.Count > 0)
        {
            foreach (var profile in page)
            {
                yield return profile;
            }

            page = database.List<AlertProfile>(NextPage, new { lastId = page[^1].Id });
        }
    }

    public List<AlertProfile> ListActiveOf(long userId)
    {
        const string Select = $"SELECT {Columns} FROM profiles WHERE user_id = @userId AND NOT is_paused ORDER BY id";
        return database.List<AlertProfile>(Select, new { userId });
    }

    /// <summary>Lists all profiles that are not paused, in the order in which their polls are due.</summary>
    public List<AlertProfile> ListAllForPoll() =>
        database.List<AlertProfile>($"SELECT {Columns} FROM profiles WHERE NOT is_paused ORDER BY next_poll_at, id");

    /// <summary>Lists the profiles whose next poll of live archives is due, with the longest overdue first.</summary>
    /// <param name="interval">The time from one poll to the next.</param>
    public List<AlertProfile> ListDueForPoll(Duration interval)
    {
        // A poll that is well over an interval ahead is due too: the clock was set back, or the interval shortened.
        const string Select = $"""
            SELECT {Columns} FROM profiles
            WHERE (next_poll_at <= @now OR next_poll_at > @latest) AND NOT is_paused
            ORDER BY next_poll_at LIMIT 100000
            """;
        var now = database.Now;
        return database.List<AlertProfile>(Select, new { now, latest = now + interval + ClockWatch.MaxDifference });
    }

    /// <summary>Adds a profile whose id is 0, and otherwise replaces the stored one.</summary>
    /// <param name="profile">
    /// Its marks describe the present moment. They are appended to the stored ones if it is being paused or resumed.
    /// </param>
    /// <exception cref="RequestException">The user has too many profiles.</exception>
    public AlertProfile Save(AlertProfile profile) =>
        database.Write(connection => profile.Id == 0 ? Insert(connection, profile) : Update(connection, profile));

    public void Delete(AlertProfile profile) =>
        database.Execute("DELETE FROM profiles WHERE id = @Id", new { profile.Id });

    /// <summary>Stores why a profile's query could not be run in full. Null clears the warning.</summary>
    public void SetWarning(AlertProfile profile, string? warning)
    {
        if (warning != profile.Warning)
        {
            database.Execute("UPDATE profiles SET trouble = @warning WHERE id = @Id", new { profile.Id, warning });
        }
    }

    /// <summary>Gives the warnings of several of a user's profiles. One that they share comes once.</summary>
    public List<LocalizableText> GetWarnings(IEnumerable<AlertProfile> profiles, SearchService search, Caller caller)
    {
        var warnings = profiles.SelectMany(profile => GetWarnings(profile, search, caller));
        return [.. warnings.DistinctBy(warning => warning.ToString())];
    }

    /// <summary>Says why a profile may have missed records, as far as the caller may know.</summary>
    public List<LocalizableText> GetWarnings(AlertProfile profile, SearchService search, Caller caller)
    {
        var warnings = new List<LocalizableText>();
        if (profile.IsPaused)
        {
            return warnings;
        }

        if (profile.Warning is { } warning)
        {
            warnings.Add(LocalizableText.Of("The profile '{0}' does not work in full. {1}", profile.Name, warning));
        }

        warnings.AddRange(GetDeferralWarnings(profile, search, caller));
        warnings.AddRange(GetPollWarnings(profile, search, caller));
        if (profile.Unlisted != 0)
        {
            warnings.Add(
                LocalizableText.Of(
                    "{0} further record matched '{1}', past the limit. Run its search to see it.|{0} further records matched '{1}', past the limit. Run its search to see them.",
                    profile.Unlisted,
                    profile.Name
                )
            );
        }

        return warnings;
    }

    private static AlertProfile Insert(IDbConnection connection, AlertProfile profile)
    {
        const string Count = "SELECT count(*) FROM profiles WHERE user_id = @UserId";
        const string InsertRow = $"""
            INSERT INTO profiles (user_id, name, definition, is_paused, marks, next_poll_at)
            VALUES (@UserId, @Name, @Definition, @IsPaused, @marks, 0)
            RETURNING {Columns}
            """;
        if (connection.ExecuteScalar<int>(Count, new { profile.UserId }) >= MaxProfilesPerUser)
        {
            throw new RequestException(
                LocalizableText.Of("You have the limit of {0} profiles. Delete one first.", MaxProfilesPerUser)
            );
        }

        var marks = profile.IsPaused ? ProfileMarks.StartPaused(profile.Marks) : profile.Marks;
        var values = new
        {
            profile.UserId,
            profile.Name,
            profile.Definition,
            profile.IsPaused,
            marks,
        };
        return connection.QuerySingle<AlertProfile>(InsertRow, values);
    }

    private static AlertProfile Update(IDbConnection connection, AlertProfile profile)
    {
        // Each pause makes the marks longer, so after hundreds of pauses they start afresh.
        const string ResetLongMarks = """
            UPDATE profiles SET marks = @Marks WHERE id = @Id AND length(marks) > 100000 AND NOT is_paused
            """;

        // A profile that is resumed or gets another query needs a new baseline, because the hits that a live archive
        // has by then are not news.
        const string ForgetPolls = """
            DELETE FROM polls
            WHERE profile_id IN (SELECT id FROM profiles WHERE id = @Id AND (is_paused OR definition <> @Definition))
            """;
        const string UpdateRow = $"""
            UPDATE profiles
            SET name = @Name, definition = @Definition, is_paused = @IsPaused, next_poll_at = 0, trouble = NULL,
                marks = CASE WHEN is_paused = @IsPaused THEN marks ELSE marks || '|' || @Marks END
            WHERE id = @Id AND user_id = @UserId
            RETURNING {Columns}
            """;
        var values = new
        {
            profile.Id,
            profile.UserId,
            profile.Name,
            profile.Definition,
            profile.IsPaused,
            profile.Marks,
        };
        connection.Execute(ResetLongMarks, values);
        connection.Execute(ForgetPolls, values);
        return connection.QuerySingleOrDefault<AlertProfile>(UpdateRow, values) ?? throw NoSuchProfile();
    }

    private static NotFoundException NoSuchProfile() => new(LocalizableText.Of("You have no such profile."));

    // The text names no profile, since all of a user's wait together.
    private IEnumerable<LocalizableText> GetDeferralWarnings(
        AlertProfile profile,
        SearchService search,
        Caller caller
    ) =>
        from key in new DeferralStore(database).ListTargetsOf(profile.UserId)
        join target in search.TargetsFor(caller) on key equals ArchiveKey.Of(target)
        select LocalizableText.Of(
            "Your profiles take long to match, so news from the archive '{0}' comes late. Nothing is lost, and shorter queries are quicker.",
            target.Id
        );

    private IEnumerable<LocalizableText> GetPollWarnings(AlertProfile profile, SearchService search, Caller caller)
    {
        const string Select = """
            SELECT target, trouble FROM polls WHERE profile_id = @Id AND trouble IS NOT NULL ORDER BY target
            """;
        var polls = database.List<(string ArchiveKey, string Warning)>(Select, new { profile.Id });
        return from poll in polls
            join target in search.TargetsFor(caller) on poll.ArchiveKey equals ArchiveKey.Of(target)
            select LocalizableText.Of(
                "The archive '{0}' could not be checked in full for '{1}'. {2}",
                target.Id,
                profile.Name,
                poll.Warning
            );
    }
}
