using Dapper;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Users' profiles. Thread-safe.</summary>
internal sealed class AlertProfileStore(SiteDatabase database)
{
    public const int MostOfOneUser = 200, LongestName = 100;

    public List<AlertProfile> Of(User user) => database.List<AlertProfile>("SELECT * FROM profiles WHERE user_id = @Id ORDER BY lower(name), id", new { user.Id });

    /// <exception cref="NotFoundException">The user has no such profile.</exception>
    public AlertProfile Named(User user, string? id) => Of(user).Find(profile => $"{profile.Id}" == id) ?? throw new NotFoundException(LocalizableText.Of("You have no such profile."));

    /// <summary>Those of all users that are not paused, read a page at a time.</summary>
    public IEnumerable<AlertProfile> Active()
    {
        const string Next = "SELECT * FROM profiles WHERE id > @last AND NOT is_paused ORDER BY id LIMIT 5000";
        for (var last = 0L; database.List<AlertProfile>(Next, new { last }) is [_, ..] page; last = page[^1].Id)
        {
            foreach (var profile in page)
            {
                yield return profile;
            }
        }
    }

    /// <summary>
    /// Adds a profile whose id is 0, and otherwise replaces one. Its marks are those of now, and are added to the stored ones if it is paused or resumed.
    /// One that is resumed, or asks something else, forgets its polls, since the hits that a live archive has by then are no news.
    /// </summary>
    /// <exception cref="RequestException">The user has too many.</exception>
    public AlertProfile Save(AlertProfile profile) => database.Write(connection =>
    {
        var values = new { profile.Id, profile.UserId, profile.Name, profile.Definition, profile.IsPaused, profile.Marks };
        if (profile.Id == 0)
        {
            return connection.ExecuteScalar<int>("SELECT count(*) FROM profiles WHERE user_id = @UserId", values) >= MostOfOneUser
                ? throw new RequestException(LocalizableText.Of("You have the limit of {0} profiles. Delete one first.", MostOfOneUser))
                : connection.QuerySingle<AlertProfile>(
                    "INSERT INTO profiles (user_id, name, definition, is_paused, marks, next_poll_at) VALUES (@UserId, @Name, @Definition, @IsPaused, @Marks, 0) RETURNING *",
                    values with { Marks = profile.IsPaused ? $"{profile.Marks}|{profile.Marks}" : profile.Marks });
        }

        // After hundreds of pauses it starts afresh.
        connection.Execute("UPDATE profiles SET marks = @Marks WHERE id = @Id AND length(marks) > 100000 AND NOT is_paused", values);
        connection.Execute("DELETE FROM polls WHERE profile_id IN (SELECT id FROM profiles WHERE id = @Id AND (is_paused OR definition <> @Definition))", values);
        return connection.QuerySingleOrDefault<AlertProfile>(
            """
            UPDATE profiles SET name = @Name, definition = @Definition, is_paused = @IsPaused, next_poll_at = 0, trouble = NULL,
            marks = CASE WHEN is_paused = @IsPaused THEN marks ELSE marks || '|' || @Marks END
            WHERE id = @Id AND user_id = @UserId RETURNING *
            """,
            values) ?? throw new NotFoundException(LocalizableText.Of("You have no such profile."));
    });

    public void Delete(AlertProfile profile) => database.Execute("DELETE FROM profiles WHERE id = @Id", new { profile.Id });

    /// <param name="trouble">Null for none.</param>
    public void SetTrouble(AlertProfile profile, string? trouble)
    {
        if (trouble != profile.Trouble)
        {
            database.Execute("UPDATE profiles SET trouble = @trouble WHERE id = @Id", new { profile.Id, trouble });
        }
    }

    /// <summary>Why a profile may have missed records, as far as the caller may know.</summary>
    public List<LocalizableText> TroublesOf(AlertProfile profile, SearchService search, Caller caller) => profile.IsPaused ? [] :
    [
        .. new[] { profile.Trouble }.OfType<string>().Select(trouble => LocalizableText.Of("The profile '{0}' does not work in full. {1}", profile.Name, trouble)),
        .. database.List<(string Target, string Trouble)>("SELECT target, trouble FROM polls WHERE profile_id = @Id AND trouble IS NOT NULL ORDER BY target", new { profile.Id })
            .Join(search.TargetsFor(caller), poll => poll.Target, AlertProfile.KeyOf, (poll, target) =>
                LocalizableText.Of("The archive '{0}' could not be checked in full for '{1}'. {2}", target.Id, profile.Name, poll.Trouble)),
        .. profile.Unlisted == 0 ? Array.Empty<LocalizableText>() : [LocalizableText.Of(
            "{0} further record matched '{1}', past the limit. Run its search to see it.|{0} further records matched '{1}', past the limit. Run its search to see them.",
            profile.Unlisted, profile.Name)],
    ];
}
