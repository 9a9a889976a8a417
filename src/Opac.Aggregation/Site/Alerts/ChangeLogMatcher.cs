using Dapper;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>One run that takes the catalogues' new records to the profiles. The caller holds the lock of alerts.</summary>
internal sealed class ChangeLogMatcher(AlertStore store, SearchService search)
{
    /// <summary>For one profile and catalogue in one run. Further matches are only counted.</summary>
    public const int MostMatches = 10_000;

    private readonly Dictionary<long, Caller?> owners = [];

    /// <summary>Why catalogues could not be read.</summary>
    public List<string> Troubles { get; } = [];

    /// <returns>The number of matches.</returns>
    public long Run(CancellationToken cancellation)
    {
        var reached = store.Database.List<(string Target, long Number, string Mark, long Old)>("SELECT target, number, mark, old FROM filtered").ToDictionary(row => row.Target);
        var (behind, matches) = (new List<Stretch>(), 0L);
        foreach (var archive in search.Archives.Where(archive => archive.Target is IChangeFeed))
        {
            Guarded(() =>
            {
                var (log, known) = ((IChangeFeed)archive.Target, reached.GetValueOrDefault(AlertProfile.KeyOf(archive.Definition)));
                var head = log.Mark;
                var last = log.NumberAt(head) ?? 0;
                // A store that was deleted and filled again holds mostly what it held before, which is no news.
                var (after, old) = known.Mark is not null && log.NumberAt(known.Mark) is null ? (last, last) : (known.Number, known.Old);
                if (last > 0 && (after < last || known.Mark != head))
                {
                    behind.Add(new Stretch(archive.Definition, log, after, last, head, old));
                }
            });
        }

        // The profiles are read after the heads, so one that is saved meanwhile starts no earlier than those.
        foreach (var sameLanguage in behind.GroupBy(stretch => stretch.Target.Language))
        {
            var (index, marks) = sameLanguage.Any(stretch => stretch.After < stretch.Last) ? Load(sameLanguage.First().Target, cancellation) : (new(sameLanguage.Key), []);
            sameLanguage.ToList().ForEach(stretch => Guarded(() => matches += Follow(stretch, index, marks, cancellation)));
        }

        return matches;
    }

    /// <summary>The active profiles, as they are asked of a catalogue in that one's language, and their distinct marks.</summary>
    public (ProfileIndex<Entry> Index, List<string> Marks) Load(TargetDefinition catalogue, CancellationToken cancellation)
    {
        var (index, marks) = (new ProfileIndex<Entry>(catalogue.Language), new OrderedDictionary<string, int>());
        var (everywhere, collections) = (new ProfileDefinition([]), search.Settings.Collections.Select(collection => collection.Id).ToHashSet(StringComparer.OrdinalIgnoreCase));
        foreach (var profile in store.Profiles.Active())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var asked = profile.Asked;
                var expansion = asked.Collection is { } id && !collections.Contains(id) ? throw new RequestException($"There is no collection '{id}'.")
                    : search.Expanding(asked.Parse(search.Settings.Elements), asked.Expansion, () => Owner(profile.UserId) ?? Caller.Anonymous)(catalogue);
                marks.TryAdd(profile.Marks, marks.Count);
                var scope = asked is { Targets: [], Collection: null } ? everywhere : everywhere with { Targets = asked.Targets, Collection = asked.Collection };
                index.Add(new Entry(profile.Id, profile.UserId, marks[profile.Marks], scope), expansion.Query);
                store.Profiles.SetTrouble(profile, expansion.IsCut ? Expansion.CutShort : null);
            }
            catch (OpacException fault) when (fault is RequestException or QueryException)
            {
                store.Profiles.SetTrouble(profile, fault.Message);
            }
        }

        return (index, [.. marks.Keys]);
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (OpacException fault)
        {
            Troubles.Add(fault.Message);
        }
    }

    private Caller? Owner(long id) => owners.TryGetValue(id, out var known) ? known : owners[id] = store.Owner(id);

    /// <returns>The number of matches.</returns>
    private long Follow(Stretch stretch, ProfileIndex<Entry> index, List<string> marks, CancellationToken cancellation)
    {
        var eligibility = new ProfileEligibility(search, stretch.Target, stretch.Log, marks, stretch.Old);
        var (after, counts) = (Math.Max(stretch.After, eligibility.EarliestStart ?? stretch.Last), new Dictionary<long, long>());
        do
        {
            cancellation.ThrowIfCancellationRequested();
            var changes = after < stretch.Last ? stretch.Log.ChangesAfter(after, stretch.Last) : [];
            var found =
                from change in changes
                where change.Record is not null
                from match in index.Matching(change.Record!, entry => eligibility.Allows(entry, change))
                where Owner(match.Value.User) is { } owner && search.MaySearch(owner, stretch.Target)
                select new ProfileMatch(match.Value.Id, match.Query, change.Record!);
            after = changes.Count == 0 ? stretch.Last : changes[^1].Number;
            Commit(stretch with { After = after }, changes, [.. found], counts);
        }
        while (after < stretch.Last);

        return counts.Values.Sum();
    }

    /// <summary>The matches and the place in the log, together.</summary>
    /// <param name="counts">Each profile's new matches so far, which grow by these.</param>
    private void Commit(Stretch rest, IReadOnlyList<RecordChange> changes, List<ProfileMatch> found, Dictionary<long, long> counts) => store.Database.Write(connection =>
    {
        var known = Inbox.KnownMatches(connection, rest.Target, found.Select(match => match.Record.Identifier).Distinct());
        var (listed, unlisted) = (new List<ProfileMatch>(), new List<ProfileMatch>());
        foreach (var match in found)
        {
            var isNew = !known.Contains((match.Record.Identifier, match.Profile));
            var count = counts[match.Profile] = counts.GetValueOrDefault(match.Profile) + (isNew ? 1 : 0);
            (isNew && count > MostMatches ? unlisted : listed).Add(match);
        }

        Inbox.Withdraw(connection, rest.Target, changes.Where(change => change.Number != change.Arrived).Select(change => change.Identifier));
        store.Inbox.Add(connection, rest.Target, listed);
        connection.Execute("UPDATE profiles SET unlisted = unlisted + @Value WHERE id = @Key", unlisted.CountBy(match => match.Profile).Select(one => new { one.Key, one.Value }));
        connection.Execute(
            "INSERT INTO filtered VALUES (@key, @After, @Head, @Old) ON CONFLICT (target) DO UPDATE SET number = @After, mark = @Head, old = @Old",
            new { key = AlertProfile.KeyOf(rest.Target), rest.After, rest.Head, rest.Old });
    });

    /// <param name="Marks">An index into the list of distinct marks.</param>
    /// <param name="Scope">Its archives and collection.</param>
    public readonly record struct Entry(long Id, long User, int Marks, ProfileDefinition Scope);

    private sealed record Stretch(TargetDefinition Target, IChangeFeed Log, long After, long Last, string Head, long Old);
}
