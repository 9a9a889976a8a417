using System.Data.Common;
using Dapper;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// One run that matches the catalogues' new records against the profiles, and puts the matches into the inbox. Its
/// caller holds the alerts lock.
/// </summary>
internal sealed class ChangeLogMatcher(AlertStore store, SearchService search)
{
    /// <summary>How many matches one profile gets from one archive in one run. Further ones are only counted.</summary>
    public const int MaxMatches = 10_000;

    // Most profiles watch every archive, and share this scope to save memory.
    private static readonly ProfileDefinition Everywhere = new([]);

    private readonly Dictionary<long, Caller?> ownersById = [];

    /// <summary>Why catalogues could not be read.</summary>
    public List<string> Failures { get; } = [];

    /// <returns>The number of matches.</returns>
    public async Task<long> RunAsync(CancellationToken cancellation)
    {
        // The logs' heads are read before the profiles, so a profile that is saved meanwhile starts no earlier than
        // those heads, and misses nothing.
        var backlogs = FindBacklogs();
        var matchCount = 0L;
        foreach (var sameLanguage in backlogs.GroupBy(backlog => backlog.Target.Language))
        {
            var profiles = sameLanguage.Any(backlog => backlog.HasChanges)
                ? await LoadProfilesAsync(sameLanguage.First().Target, cancellation)
                : new ActiveProfiles(new ProfileIndex<IndexedProfile>(sameLanguage.Key), []);
            foreach (var backlog in sameLanguage)
            {
                try
                {
                    matchCount += MatchBacklog(backlog, profiles, cancellation);
                }
                catch (OpacException exception)
                {
                    Failures.Add(exception.Message);
                }
            }
        }

        return matchCount;
    }

    /// <summary>
    /// Indexes the active profiles, with their queries expanded for the language of that catalogue. It also updates the
    /// warning of each profile.
    /// </summary>
    public async Task<ActiveProfiles> LoadProfilesAsync(TargetDefinition catalogue, CancellationToken cancellation)
    {
        var index = new ProfileIndex<IndexedProfile>(catalogue.Language);
        var expander = new FormsExpander(search, cancellation);
        var indexByMarks = new OrderedDictionary<string, int>();
        var collections = search.Settings.Collections;
        var collectionIds = collections.Select(collection => collection.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var profile in store.Profiles.ReadActive())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var definition = profile.DecodedDefinition;
                if (definition.Collection is { } id && !collectionIds.Contains(id))
                {
                    throw new RequestException($"There is no collection '{id}'.");
                }

                var expansion = await ExpandAsync(definition, profile.UserId, catalogue, expander);
                indexByMarks.TryAdd(profile.Marks, indexByMarks.Count);
                var marksIndex = indexByMarks[profile.Marks];
                var entry = new IndexedProfile(profile.Id, profile.UserId, marksIndex, GetScope(definition));
                index.Add(entry, expansion.Query);
                var warning = expansion.IsTruncated ? PartialReason.ExpansionTruncated : null;
                store.Profiles.SetWarning(profile, warning?.ToString());
            }
            catch (OpacException exception) when (exception is RequestException or QueryException)
            {
                store.Profiles.SetWarning(profile, exception.Message);
            }
        }

        return new ActiveProfiles(index, [.. indexByMarks.Keys]);
    }

    private async ValueTask<Expansion> ExpandAsync(
        ProfileDefinition definition,
        long userId,
        TargetDefinition catalogue,
        FormsExpander expander
    )
    {
        var query = definition.Parse(search.Settings.Elements);
        var expandFor = search.PrepareExpansion(query, definition.Expansion, GetOwner);
        var expansion = expandFor(catalogue);
        if (definition.Match == MatchMode.Exact)
        {
            return expansion;
        }

        return await expander.AddFormsAsync(expansion, catalogue.Language, GetOwner());

        Caller GetOwner() => FindOwner(userId) ?? Caller.Anonymous;
    }

    private static ProfileDefinition GetScope(ProfileDefinition definition)
    {
        if (definition.Targets.Count == 0 && definition.Collection is null)
        {
            return Everywhere;
        }

        return Everywhere with
        {
            Targets = definition.Targets,
            Collection = definition.Collection,
        };
    }

    private Caller? FindOwner(long userId)
    {
        if (!ownersById.TryGetValue(userId, out var owner))
        {
            owner = store.FindOwner(userId);
            ownersById[userId] = owner;
        }

        return owner;
    }

    private List<Backlog> FindBacklogs()
    {
        const string Select = "SELECT target, number, mark, old AS baseline FROM filtered";
        var checkpoints = store.Database.List<Checkpoint>(Select).ToDictionary(checkpoint => checkpoint.Target);
        var backlogs = new List<Backlog>();
        foreach (var archive in search.Archives)
        {
            if (archive.Target is not IChangeFeed feed)
            {
                continue;
            }

            try
            {
                var checkpoint = checkpoints.GetValueOrDefault(ArchiveKey.Of(archive.Definition)) ?? new Checkpoint();
                if (FindBacklog(archive.Definition, feed, checkpoint) is { } backlog)
                {
                    backlogs.Add(backlog);
                }
            }
            catch (OpacException exception)
            {
                Failures.Add(exception.Message);
            }
        }

        return backlogs;
    }

    /// <returns>What is left to do, or null if the log is empty or the checkpoint is at its head.</returns>
    private static Backlog? FindBacklog(TargetDefinition target, IChangeFeed feed, Checkpoint checkpoint)
    {
        var head = feed.Mark;
        var last = feed.ChangeNumberAt(head) ?? 0;
        var backlog = new Backlog(target, feed, After: checkpoint.Number, last, head, checkpoint.Baseline);

        // A store that was deleted and filled again holds mostly what it held before, which is not news.
        var wasRefilled = checkpoint.Mark is not null && feed.ChangeNumberAt(checkpoint.Mark) is null;
        if (wasRefilled)
        {
            backlog = backlog with { After = last, Baseline = last };
        }

        var isBehind = backlog.HasChanges || checkpoint.Mark != head;
        return last > 0 && isBehind ? backlog : null;
    }

    /// <summary>
    /// Works through a backlog in batches. It commits at least once, so that the checkpoint moves on.
    /// </summary>
    /// <returns>The number of matches.</returns>
    private long MatchBacklog(Backlog backlog, ActiveProfiles profiles, CancellationToken cancellation)
    {
        var eligibility = new ProfileEligibility(
            search,
            backlog.Target,
            backlog.Feed,
            profiles.DistinctMarks,
            backlog.Baseline
        );
        var countsByProfile = new Dictionary<long, long>();

        // Changes from before the oldest profile started are news to nobody.
        var rest = backlog with { After = Math.Max(backlog.After, eligibility.EarliestStart ?? backlog.Last) };
        do
        {
            cancellation.ThrowIfCancellationRequested();
            var changes = rest.HasChanges ? rest.Feed.ReadChangesAfter(rest.After, rest.Last) : [];
            var matches = FindMatches(changes, rest.Target, profiles.Index, eligibility);
            rest = rest with { After = changes.Count == 0 ? rest.Last : changes[^1].Number };
            CommitBatch(rest, changes, matches, countsByProfile);
        } while (rest.HasChanges);

        return countsByProfile.Values.Sum();
    }

    private List<ProfileMatch> FindMatches(
        IReadOnlyList<RecordChange> changes,
        TargetDefinition target,
        ProfileIndex<IndexedProfile> index,
        ProfileEligibility eligibility
    )
    {
        var matches = new List<ProfileMatch>();
        foreach (var change in changes)
        {
            if (change.Record is not { } record)
            {
                continue;
            }

            foreach (
                var (profile, query) in index.FindMatches(record, candidate => eligibility.Allows(candidate, change))
            )
            {
                if (FindOwner(profile.UserId) is { } owner && search.MaySearch(owner, target))
                {
                    matches.Add(new ProfileMatch(profile.Id, query, record));
                }
            }
        }

        return matches;
    }

    /// <summary>Stores a batch's matches and the checkpoint after it together, so that a crash loses nothing.</summary>
    /// <param name="countsByProfile">
    /// Each profile's number of new matches so far, to which this batch's are added.
    /// </param>
    private void CommitBatch(
        Backlog rest,
        IReadOnlyList<RecordChange> changes,
        List<ProfileMatch> matches,
        Dictionary<long, long> countsByProfile
    )
    {
        var changedOrDeleted = changes
            .Where(change => change.Number != change.ArrivalNumber)
            .Select(change => change.Identifier);
        store.Database.Write(connection =>
        {
            var (listed, unlisted) = ApplyLimit(connection, rest.Target, matches, countsByProfile);
            Inbox.Withdraw(connection, rest.Target, changedOrDeleted);
            store.Inbox.Add(connection, rest.Target, listed);
            CountUnlisted(connection, unlisted);
            SaveCheckpoint(connection, rest);
        });
    }

    /// <summary>Counts the matches that the inbox does not have yet, and sets apart those past the limit.</summary>
    private static LimitedMatches ApplyLimit(
        DbConnection connection,
        TargetDefinition target,
        List<ProfileMatch> matches,
        Dictionary<long, long> countsByProfile
    )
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

            var count = countsByProfile.GetValueOrDefault(match.ProfileId) + 1;
            countsByProfile[match.ProfileId] = count;
            var destination = count > MaxMatches ? limited.Unlisted : limited.Listed;
            destination.Add(match);
        }

        return limited;
    }

    private static void CountUnlisted(DbConnection connection, List<ProfileMatch> unlisted)
    {
        const string Update = "UPDATE profiles SET unlisted = unlisted + @count WHERE id = @id";
        var counts = unlisted.CountBy(match => match.ProfileId);
        connection.Execute(Update, counts.Select(pair => new { id = pair.Key, count = pair.Value }));
    }

    private static void SaveCheckpoint(DbConnection connection, Backlog rest)
    {
        const string Upsert = """
            INSERT INTO filtered VALUES (@key, @After, @Head, @Baseline)
            ON CONFLICT (target) DO UPDATE SET number = @After, mark = @Head, old = @Baseline
            """;
        connection.Execute(
            Upsert,
            new
            {
                key = ArchiveKey.Of(rest.Target),
                rest.After,
                rest.Head,
                rest.Baseline,
            }
        );
    }

    /// <summary>How far earlier runs have come in one catalogue's change log. It is a row of <c>filtered</c>.</summary>
    private sealed record Checkpoint
    {
        public string Target { get; init; } = "";

        /// <summary>The number of the last change that has been matched.</summary>
        public long Number { get; init; }

        /// <summary>
        /// The log's head at that time, which tells its history from another. It is null before any run.
        /// </summary>
        public string? Mark { get; init; }

        /// <summary>What arrived up to this number refilled a lost store, and is news to nobody.</summary>
        public long Baseline { get; init; }
    }

    /// <summary>The part of a catalogue's change log that is still to be matched.</summary>
    /// <param name="After">The number of the last change that is done.</param>
    /// <param name="Last">The number of the last change that this run takes on.</param>
    /// <param name="Head">The log's mark at <paramref name="Last"/>.</param>
    /// <param name="Baseline">What arrived up to this number is news to nobody.</param>
    private sealed record Backlog(
        TargetDefinition Target,
        IChangeFeed Feed,
        long After,
        long Last,
        string Head,
        long Baseline
    )
    {
        public bool HasChanges => After < Last;
    }

    /// <summary>The matches that go into the inbox, and those that are past the limit and are only counted.</summary>
    private sealed record LimitedMatches(List<ProfileMatch> Listed, List<ProfileMatch> Unlisted);
}
