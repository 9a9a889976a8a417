using System.Data.Common;
using Dapper;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Matches one catalogue's changes against profiles, within their owners' budgets, and keeps the matches until the
/// caller has them stored. It is not thread-safe.
/// </summary>
internal sealed class MatchCollector(
    SearchService search,
    TargetDefinition target,
    ActiveProfiles profiles,
    ProfileEligibility eligibility,
    ProfileOwners owners,
    MatchingBudget budget
)
{
    // Other writers wait while matches are stored, so not too many are stored at a time.
    private const int MaxCollected = 10_000;

    private readonly List<OwnedMatch> collected = [];
    private readonly List<string> changedOrDeleted = [];

    /// <summary>The users whose profiles are passed over, besides those whose budget is exhausted.</summary>
    public IReadOnlySet<long> DeferredUsers { get; init; } = new HashSet<long>();

    /// <summary>The number of the last change that earlier runs have matched.</summary>
    public required long MatchedUpTo { get; init; }

    /// <summary>Each profile's number of new matches so far, by which it is held to the limit.</summary>
    public Dictionary<long, long> CountsByProfile { get; init; } = [];

    /// <summary>The number of new matches that this collector has stored or counted.</summary>
    public long MatchCount { get; private set; }

    /// <summary>Matches the first of the changes, and further ones until it is time to store the matches.</summary>
    /// <param name="mayGoOn">Is asked after each change.</param>
    /// <returns>The number of the last change that is done, or null if there were none.</returns>
    public long? CollectSome(IReadOnlyList<RecordChange> changes, Func<bool> mayGoOn)
    {
        long? number = null;
        foreach (var change in changes)
        {
            Collect(change);
            number = change.Number;
            if (collected.Count >= MaxCollected || !mayGoOn())
            {
                break;
            }
        }

        return number;
    }

    /// <summary>
    /// Stores what has been collected since the last call, within the caller's transaction. A user whose budget has run
    /// out meanwhile gets none of it, because the caller defers them from before these changes.
    /// </summary>
    /// <param name="userId">The one user whose profiles are being matched, or null for all.</param>
    public void Store(DbConnection connection, Inbox inbox, long? userId = null)
    {
        var matches = DropUnknownReturns(connection)
            .Where(owned => !IsPassedOver(owned.UserId))
            .Select(owned => owned.Match);
        var (listed, unlisted) = ApplyLimit(connection, [.. matches]);
        Inbox.Withdraw(connection, target, changedOrDeleted, userId);
        inbox.Add(connection, target, listed);
        CountUnlisted(connection, unlisted);

        collected.Clear();
        changedOrDeleted.Clear();
    }

    private static void CountUnlisted(DbConnection connection, List<ProfileMatch> unlisted)
    {
        const string Update = "UPDATE profiles SET unlisted = unlisted + @count WHERE id = @id";
        var counts = unlisted.CountBy(match => match.ProfileId);
        connection.Execute(Update, counts.Select(pair => new { id = pair.Key, count = pair.Value }));
    }

    private bool IsPassedOver(long userId) => DeferredUsers.Contains(userId) || budget.ExhaustedUsers.Contains(userId);

    private void Collect(RecordChange change)
    {
        if (change.Number != change.ArrivalNumber)
        {
            changedOrDeleted.Add(change.Identifier);
        }

        if (change.Record is not { } record)
        {
            return;
        }

        budget.AddRecord();
        foreach (var candidate in profiles.Index.FindCandidates(record))
        {
            var profile = candidate.Value;
            if (!IsPassedOver(profile.UserId) && eligibility.Allows(profile, change))
            {
                Try(candidate, record, isReturn: change.IsReturn && change.ArrivalNumber <= MatchedUpTo);
            }
        }
    }

    private void Try(ProfileIndex<IndexedProfile>.Candidate candidate, Record record, bool isReturn)
    {
        var profile = candidate.Value;
        var startTimestamp = budget.StartWork();
        if (profiles.Index.Confirms(candidate, record) && MaySearch(profile.UserId))
        {
            var match = new ProfileMatch(profile.Id, candidate.Query, record);
            var isPastLimit = CountsByProfile.GetValueOrDefault(profile.Id) >= ChangeLogMatcher.MaxMatches;
            collected.Add(
                new OwnedMatch(profile.UserId, isPastLimit ? match : match.WithScore(target.Language), isReturn)
            );
        }

        budget.Charge(profile.UserId, startTimestamp);
    }

    private bool MaySearch(long userId) => owners.Find(userId) is { } owner && search.MaySearch(owner, target);

    /// <summary>
    /// A record that has come back is no news. It only returns to the inboxes that have had it before.
    /// </summary>
    private List<OwnedMatch> DropUnknownReturns(DbConnection connection)
    {
        var returned = collected
            .Where(owned => owned.IsReturn)
            .Select(owned => owned.Match.Record.Identifier)
            .ToHashSet();
        if (returned.Count == 0)
        {
            return collected;
        }

        var notifiedUsers = Inbox.FindNotifiedUsers(connection, target, returned);
        return collected.FindAll(owned =>
            !owned.IsReturn || notifiedUsers[owned.Match.Record.Identifier].Contains(owned.UserId)
        );
    }

    /// <summary>Counts the matches that the inbox does not have yet, and sets apart those past the limit.</summary>
    private LimitedMatches ApplyLimit(DbConnection connection, List<ProfileMatch> matches)
    {
        var identifiers = matches.Select(match => match.Record.Identifier).Distinct();
        var stored = Inbox.FindStoredMatches(connection, target, identifiers);
        var limited = new LimitedMatches([], []);
        foreach (var match in matches)
        {
            if (stored.Contains(new Inbox.MatchKey(match.Record.Identifier, match.ProfileId)))
            {
                limited.Listed.Add(match);
                continue;
            }

            var count = CountsByProfile.GetValueOrDefault(match.ProfileId) + 1;
            CountsByProfile[match.ProfileId] = count;
            MatchCount++;
            var destination = count > ChangeLogMatcher.MaxMatches ? limited.Unlisted : limited.Listed;
            destination.Add(match);
        }

        return limited;
    }

    /// <param name="IsReturn">Whether earlier runs have met the record, which has now come back.</param>
    private readonly record struct OwnedMatch(long UserId, ProfileMatch Match, bool IsReturn);

    /// <summary>The matches that go into the inbox, and those that are past the limit and are only counted.</summary>
    private sealed record LimitedMatches(List<ProfileMatch> Listed, List<ProfileMatch> Unlisted);
}
