using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Lets one user manage their alert profiles, through any entrance. Each member throws a
/// <see cref="RequestException"/> for an error in what it is given.
/// </summary>
internal sealed class AlertProfileService(AlertStore store, SiteSnapshot site, Caller caller)
{
    public const int PreviewDays = 30;

    private static readonly TimeSpan MaxComparingTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PreviewRetryDelay = TimeSpan.FromSeconds(5);

    private readonly SearchService search = site.Search;

    /// <summary>
    /// How long saving waits for the first poll of live archives, which then goes on in the background.
    /// </summary>
    public TimeSpan PollWait { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>Measures how long a preview takes.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    public List<AlertProfile> All => store.Profiles.ListFor(Owner);

    private User Owner =>
        caller.User ?? throw new RequestException("Profiles belong to a user. Sign in with HTTP Basic or an API key.");

    public AlertProfile Get(string? id) => store.Profiles.Get(Owner, id);

    /// <summary>Gives the warnings of several profiles. One that they share comes once.</summary>
    public List<LocalizableText> GetWarnings(IEnumerable<AlertProfile> profiles) =>
        store.Profiles.GetWarnings(profiles, search, caller);

    /// <summary>Says why a profile may have missed records.</summary>
    public List<LocalizableText> GetWarnings(AlertProfile profile) =>
        store.Profiles.GetWarnings(profile, search, caller);

    /// <param name="id">The profile to replace, or null to add one.</param>
    /// <param name="name">The profile's name. If it is empty, the profile is named after its query.</param>
    /// <param name="language">The language of the digests, if this is the user's first profile.</param>
    public async Task<SavedProfile> SaveAsync(
        string? id,
        string? name,
        ProfileDefinition definition,
        bool isPaused,
        string language = ""
    )
    {
        var earlier = id is null ? new AlertProfile { UserId = Owner.Id } : Get(id);
        var (normalised, request, notices) = Validate(definition);
        var expander = new FormsExpander(search, CancellationToken.None);
        var warnings = await FindWarningsAsync(await expander.ExpandAsync(request), earlier.Id, expander);

        // Reading the subscription creates it, if the user has none yet.
        store.Subscriptions.GetOrCreate(Owner, language);

        // A changed query gets a new baseline, which would swallow what live archives have gained since the last poll.
        var encoded = normalised.Encode();
        if (id is not null && earlier.Definition != encoded)
        {
            await WaitBrieflyAsync(StartPoll(earlier));
        }

        var changed = earlier with { Name = ChooseName(name, normalised), Definition = encoded, IsPaused = isPaused };
        var saved = SaveWithCurrentMarks(changed);
        await WaitBrieflyAsync(StartPoll(saved));
        return new SavedProfile(saved, warnings) { Notices = notices };
    }

    /// <summary>Pauses or resumes a profile. What arrives during a pause is never reported.</summary>
    public void SetPaused(string? id, bool isPaused)
    {
        var saved = SaveWithCurrentMarks(Get(id) with { IsPaused = isPaused });
        _ = StartPoll(saved);
    }

    public void Delete(string? id) => store.Profiles.Delete(Get(id));

    /// <summary>Finds what a definition would have matched in the last <see cref="PreviewDays"/> days.</summary>
    /// <param name="id">The profile that the definition would replace, or null for a new one.</param>
    /// <exception cref="ThrottledException">The user is waiting for other previews.</exception>
    public async Task<ProfilePreview> PreviewAsync(
        string? id,
        ProfileDefinition definition,
        CancellationToken cancellation
    )
    {
        using var slot = store.Previews.TryTake(Owner.Id) ?? throw new ThrottledException(PreviewRetryDelay);
        var profileId = id is null ? 0 : Get(id).Id;
        var (_, request, notices) = Validate(definition);
        var expander = new FormsExpander(search, cancellation);
        var queries = await expander.ExpandAsync(request);
        var since = store.Database.Now - Duration.FromDays(PreviewDays);
        var warnings = await FindWarningsAsync(queries, profileId, expander);
        var preview = new ProfilePreviewBuilder(since, warnings, queries.Count, Time);
        foreach (var (archive, expansion) in queries)
        {
            preview.Add(archive, expansion.Query, cancellation);
        }

        return preview.Build() with
        {
            Notices = notices,
        };
    }

    private static string ChooseName(string? typedName, ProfileDefinition definition)
    {
        var queries = definition.Fields.Select(field => field.Query).DefaultIfEmpty(definition.Collection);
        var name = CleanText.Of(typedName ?? "") == "" ? string.Join(", ", queries) : typedName!;
        return CleanText.Excerpt(name, AlertProfileStore.MaxNameLength);
    }

    private AlertProfile SaveWithCurrentMarks(AlertProfile profile) =>
        store.Profiles.Save(profile with { Marks = ProfileMarks.Capture(search.Archives) });

    /// <summary>
    /// Polls the live archives in the background. Nobody needs to observe the task: if it fails, or the user has too
    /// many under way, the profile stays due, and the scheduler polls it.
    /// </summary>
    private Task StartPoll(AlertProfile profile)
    {
        if (profile.IsPaused || !search.TargetsFor(caller).Any(target => target.IsLive))
        {
            return Task.CompletedTask;
        }

        return Task.Run(() => PollIfSlotIsFreeAsync(profile));
    }

    private async Task PollIfSlotIsFreeAsync(AlertProfile profile)
    {
        using var slot = store.FirstPolls.TryTake(profile.UserId);
        if (slot is not null)
        {
            var poller = new LiveArchivePoller(store, search, site.Settings.PollInterval, Time);
            await poller.PollAsync(profile, CancellationToken.None);
        }
    }

    private async Task WaitBrieflyAsync(Task poll) =>
        await poll.WaitAsync(PollWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private ValidDefinition Validate(ProfileDefinition typed)
    {
        var owner = new SignedInCaller(Owner);
        var definition = Normalise(typed);

        var queriesLength = definition.Fields.Sum(field => field.Query.Length);
        var excludedLabelsLength = definition.Expansion.Without.Sum(label => label.Length + 1);
        if (queriesLength + excludedLabelsLength > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        if (definition.Fields.CountBy(field => field.Element).Any(count => count.Value > 1))
        {
            throw new RequestException("Expected one query for each element.");
        }

        if (definition.Fields.Count == 0 && definition.Collection is null)
        {
            throw new RequestException(LocalizableText.Of("Type something to search for, or * for every record."));
        }

        var request = definition.CreateRequest(search, owner)
            ?? throw new RequestException(ExplainNoArchive(definition));
        var notices = (definition with { Match = typed.Match }).ListNotices(search.Settings.Elements);
        return new ValidDefinition(definition, request, notices);
    }

    private static LocalizableText ExplainNoArchive(ProfileDefinition definition) =>
        definition.Collection is { } id
            ? LocalizableText.Of("None of the chosen archives is in the collection '{0}'.", id)
            : LocalizableText.Of("There is no archive to search yet.");

    /// <summary>
    /// Drops empty fields, and spells elements, archives and the collection as the configuration does.
    /// </summary>
    private ProfileDefinition Normalise(ProfileDefinition typed)
    {
        var filledFields = typed.Fields.Where(field => !string.IsNullOrWhiteSpace(field.Query));
        var hasCollection = !string.IsNullOrEmpty(typed.Collection);
        return typed with
        {
            Match = typed.EffectiveMatch,
            Fields = [.. filledFields.Select(NormaliseField)],
            Targets = [.. typed.Targets.Select(id => search.GetArchive(id, caller).Definition.Id).Distinct()],
            Collection = hasCollection ? search.GetCollection(typed.Collection!, caller).Id : null,
        };
    }

    private FieldQuery NormaliseField(FieldQuery field)
    {
        var elementName = search.Settings.Elements.Find(field.Element)?.Name ?? field.Element;
        return new FieldQuery(elementName, CleanText.ReplaceHarmfulCharacters(field.Query));
    }

    /// <summary>Warns of a profile that can match nothing, or nothing that another of the user's does not.</summary>
    private async Task<List<LocalizableText>> FindWarningsAsync(
        List<ArchiveQuery> queries,
        long profileId,
        FormsExpander expander
    )
    {
        var satisfiable = queries.FindAll(query => !Satisfiability.IsImpossible(query.Expansion.Query));
        if (satisfiable.Count == 0)
        {
            return [LocalizableText.Of("This profile can match nothing, because it excludes what it asks for.")];
        }

        var startTimestamp = Time.GetTimestamp();
        foreach (var other in All.Where(other => other.Id != profileId && !other.IsPaused))
        {
            // The warning is only advice, and not worth a long wait.
            if (Time.GetElapsedTime(startTimestamp) > MaxComparingTime)
            {
                break;
            }

            if (await CoversAsync(other, satisfiable, expander))
            {
                return [LocalizableText.Of("Your profile '{0}' already finds all that this one does.", other.Name)];
            }
        }

        return [];
    }

    private async Task<bool> CoversAsync(AlertProfile profile, List<ArchiveQuery> queries, FormsExpander expander)
    {
        try
        {
            var profileQueries = profile.DecodedDefinition.CreateRequest(search, caller) is { } request
                ? await expander.ExpandAsync(request)
                : [];
            return queries.TrueForAll(query => IsCoveredBy(query, profileQueries));
        }
        catch (OpacException)
        {
            return false;
        }
    }

    private static bool IsCoveredBy(ArchiveQuery query, List<ArchiveQuery> others) =>
        others.Exists(other =>
            other.Archive == query.Archive && Satisfiability.Implies(query.Expansion.Query, other.Expansion.Query)
        );

    /// <summary>A definition in the form in which it is stored, and the search that it stands for.</summary>
    private sealed record ValidDefinition(ProfileDefinition Definition, SearchRequest Request, List<Notice> Notices);
}
