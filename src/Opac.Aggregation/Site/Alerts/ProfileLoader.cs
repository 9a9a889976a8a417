using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Makes profiles ready for matching, and charges the time that this takes to their owners.</summary>
internal sealed class ProfileLoader(AlertStore store, SearchService search, ProfileOwners owners, MatchingBudget budget)
{
    // Most profiles watch every archive, and share this scope to save memory.
    private static readonly ProfileDefinition Everywhere = new([]);

    /// <summary>
    /// Indexes profiles, with their queries expanded for the language of that catalogue. It also updates the warning of
    /// each. Once a user's budget is exhausted, their further profiles are left out.
    /// </summary>
    public async Task<ActiveProfiles> LoadAsync(
        IEnumerable<AlertProfile> profiles,
        TargetDefinition catalogue,
        CancellationToken cancellation
    )
    {
        var index = new ProfileIndex<IndexedProfile>(catalogue.Language);
        var expander = new FormsExpander(search, cancellation);
        var indexByMarks = new OrderedDictionary<string, int>();
        var collections = search.Settings.Collections;
        var collectionIds = collections.Select(collection => collection.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var profile in profiles.Where(profile => !budget.ExhaustedUsers.Contains(profile.UserId)))
        {
            cancellation.ThrowIfCancellationRequested();
            var startTimestamp = budget.StartWork();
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

            budget.Charge(profile.UserId, startTimestamp);
        }

        return new ActiveProfiles(index, [.. indexByMarks.Keys]);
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

        Caller GetOwner() => owners.Find(userId) ?? Caller.Anonymous;
    }
}
