using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>One user's work on their profiles, for every entrance. Each member throws a <see cref="RequestException"/> for what it refuses.</summary>
internal sealed class AlertProfileService(AlertStore store, SiteSnapshot site, Caller caller)
{
    private readonly SearchService search = site.Search;

    public const int PreviewDays = 30;

    private const int MostPreviewed = 20_000, MostShown = 10;

    private User Me => caller.User ?? throw new RequestException("Profiles belong to a user. Sign in with HTTP Basic or an API key.");

    /// <summary>How long saving waits for the first poll of live archives, which then goes on alone.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(3);

    public List<AlertProfile> All => store.Profiles.Of(Me);

    public AlertProfile Named(string? id) => store.Profiles.Named(Me, id);

    public List<LocalizableText> TroublesOf(AlertProfile profile) => store.Profiles.TroublesOf(profile, search, caller);

    /// <param name="id">Null for a new one.</param>
    /// <param name="name">Its query when empty.</param>
    /// <param name="language">Of the digests, if this is the user's first profile.</param>
    /// <returns>With what the user should know of it.</returns>
    public async Task<(AlertProfile Profile, List<LocalizableText> Remarks)> SaveAsync(string? id, string? name, ProfileDefinition definition, bool isPaused, string language = "")
    {
        var earlier = id is null ? new AlertProfile { UserId = Me.Id } : Named(id);
        var request = Checked(ref definition);
        var remarks = RemarksOn(request, earlier.Id);
        var typed = string.Join(", ", definition.Fields.Select(field => field.Query).DefaultIfEmpty(definition.Collection));
        store.Subscriptions.Of(Me, language);
        // What live archives have gained since the last poll would otherwise become part of the new baseline.
        if (id is not null && earlier.Definition != definition.Encode())
        {
            await Poll(earlier).WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var (saved, polling) =
            Put(earlier with { Name = CleanText.Excerpt(CleanText.Of(name ?? "") == "" ? typed : name!, AlertProfileStore.LongestName), Definition = definition.Encode(), IsPaused = isPaused });
        await polling.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return (saved, remarks);
    }

    /// <summary>What arrives during a pause is never reported.</summary>
    public void SetPaused(string? id, bool isPaused) => Put(Named(id) with { IsPaused = isPaused });

    public void Delete(string? id) => store.Profiles.Delete(Named(id));

    /// <inheritdoc cref="SaveAsync"/>
    public ProfilePreview Preview(string? id, ProfileDefinition definition, CancellationToken cancellation)
    {
        var own = id is null ? 0 : Named(id).Id;
        var request = Checked(ref definition);
        var (total, records, remarks) = (0L, new List<FoundRecord>(), RemarksOn(request, own));
        foreach (var (archive, expansion) in search.Expand(request))
        {
            try
            {
                var found = archive.Target is IChangeFeed log ? Lately(log, archive.Definition, expansion.Query, remarks, cancellation) : [];
                total += found.Count;
                records.AddRange(found.TakeLast(MostShown).Reverse().Select(record => new FoundRecord(archive.Definition, record)));
                if (archive.Definition.IsLive)
                {
                    remarks.Add(LocalizableText.Of("The archive '{0}' is searched live, and does not tell when its records arrived.", archive.Definition.Id));
                }
            }
            catch (OpacException)
            {
                remarks.Add(LocalizableText.Of("The archive '{0}' cannot be read just now.", archive.Definition.Id));
            }
        }

        return new ProfilePreview(total, records, remarks);
    }

    private List<Record> Lately(IChangeFeed log, TargetDefinition target, Query query, List<LocalizableText> remarks, CancellationToken cancellation)
    {
        var (start, last, matcher) = (log.NumberBefore(store.Database.Now - Duration.FromDays(PreviewDays)), log.NumberAt(log.Mark) ?? 0, new Matcher(target.Language));
        if (last - start > MostPreviewed)
        {
            remarks.Add(LocalizableText.Of("Of the archive '{0}', only the latest {1} changes were looked at.", target.Id, MostPreviewed));
        }

        var found = new List<Record>();
        for (var after = Math.Max(start, last - MostPreviewed); log.ChangesAfter(after, last) is [_, ..] changes; after = changes[^1].Number)
        {
            cancellation.ThrowIfCancellationRequested();
            found.AddRange(changes.Where(change => change.Arrived > start).Select(change => change.Record).OfType<Record>().Where(record => matcher.Matches(query, record)));
        }

        return found;
    }

    private (AlertProfile Profile, Task Polling) Put(AlertProfile profile)
    {
        var saved = store.Profiles.Save(profile with { Marks = AlertProfile.MarksOf(search.Archives) });
        return (saved, Poll(saved));
    }

    // Should this fail, the profile stays due, and the scheduler polls it.
    private Task Poll(AlertProfile profile) => profile.IsPaused || !search.TargetsFor(caller).Any(target => target.IsLive) ? Task.CompletedTask
        : Task.Run(() => new LiveArchivePoller(store, search, site.Settings.PollInterval).PollAsync(profile, CancellationToken.None));

    private SearchRequest Checked(ref ProfileDefinition definition)
    {
        var owner = new SignedInCaller(Me);
        definition = definition with
        {
            Fields =
            [
                .. definition.Fields.Where(field => !string.IsNullOrWhiteSpace(field.Query))
                    .Select(field => new FieldQuery(search.Settings.Elements.Find(field.Element)?.Name ?? field.Element, CleanText.KeepingPositions(field.Query))),
            ],
            Targets = [.. definition.Targets.Select(id => search.Named(id, caller).Definition.Id).Distinct()],
            Collection = string.IsNullOrEmpty(definition.Collection) ? null : search.CollectionNamed(definition.Collection, caller).Id,
        };
        if (definition.Fields.Sum(field => field.Query.Length) + definition.Expansion.Without.Sum(label => label.Length + 1) > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        return definition.Fields.CountBy(field => field.Element).Any(same => same.Value > 1) ? throw new RequestException("Expected one query for each element.")
            : definition is { Fields: [], Collection: null } ? throw new RequestException(LocalizableText.Of("Type something to search for, or * for every record."))
            : definition.RequestFor(search, owner) ?? throw new RequestException(definition.Collection is { } id
                ? LocalizableText.Of("None of the chosen archives is in the collection '{0}'.", id)
                : LocalizableText.Of("There is no archive to search yet."));
    }

    private List<LocalizableText> RemarksOn(SearchRequest request, long own)
    {
        var asked = search.Expand(request).FindAll(one => !Satisfiability.IsImpossible(one.Expansion.Query));
        bool Covers(AlertProfile other)
        {
            try
            {
                var theirs = other.Asked.RequestFor(search, caller) is { } wider ? search.Expand(wider) : [];
                return asked.TrueForAll(one => theirs.Exists(their => their.Archive == one.Archive && Satisfiability.Implies(one.Expansion.Query, their.Expansion.Query)));
            }
            catch (OpacException)
            {
                return false;
            }
        }

        return asked.Count == 0 ? [LocalizableText.Of("This profile can match nothing, because it excludes what it asks for.")]
            : All.Find(other => other.Id != own && !other.IsPaused && Covers(other)) is { } cover ? [LocalizableText.Of("Your profile '{0}' already finds all that this one does.", cover.Name)] : [];
    }
}
