using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Incidents;
using Opac.Aggregation.Storage;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Runtime.Incidents;

/// <summary>
/// One node's look at its archives, which opens the incidents that it sees and ends those that are past.
/// </summary>
/// <param name="quietPeriod">
/// How long no node must have seen an incident before it ends. So a node on which all is well does not end what
/// another still sees, and an archive that answers now and then stays one incident.
/// </param>
internal sealed class IncidentSurvey(
    IncidentLog incidents,
    SearchService search,
    SourceLoader sources,
    IClock clock,
    Duration quietPeriod
)
{
    // These are the archives of which this node cannot tell whether their incidents last.
    private readonly HashSet<string> undecidedIds = [];

    public async Task RunAsync(CancellationToken cancellation)
    {
        var outcomes = await ProbeAsync(cancellation);
        foreach (var archive in search.Archives)
        {
            ObserveHealth(archive, outcomes.FirstOrDefault(outcome => outcome.Target == archive.Definition));
            if (archive.Target is LocalCatalogue catalogue)
            {
                TryObserveCatalogue(catalogue);
            }
        }

        foreach (var incident in incidents.All.Where(HasEnded))
        {
            incidents.End(incident);
        }
    }

    /// <summary>Searches some archives for all their records, which updates their health.</summary>
    private async Task<IReadOnlyList<TargetOutcome>> ProbeAsync(CancellationToken cancellation)
    {
        var failing = incidents.All.Where(incident => incident.Kind == IncidentKind.Archive);
        var failingIds = failing.Select(incident => incident.ArchiveId).ToHashSet();
        var probed = search.Archives.Where(archive => NeedsProbe(archive, failingIds)).ToList();
        if (probed.Count == 0)
        {
            return [];
        }

        var request = new SearchRequest(new Query.Everything(), Caller.Administrator)
        {
            Targets = [.. probed.Select(archive => archive.Definition.Id)],
            Limit = 1,
            // A search that is explained bypasses the cache.
            Explains = true,
            IsIncidental = true,
        };
        var result = await search.SearchAsync(request, cancellation);
        return result.Outcomes;
    }

    // Someone else's server gets no requests of Opac's own while it answers.
    private static bool NeedsProbe(Archive archive, HashSet<string> failingIds) =>
        archive.Target is LocalCatalogue
        || archive.Health.Status == TargetStatus.Failed
        || (archive.Health.Status is null && failingIds.Contains(archive.Definition.Id));

    private void ObserveHealth(Archive archive, TargetOutcome? probe)
    {
        if (probe?.FailureKind == FailureKind.Rejected)
        {
            // The archive works, and only refuses to list all its records.
            return;
        }

        var id = archive.Definition.Id;
        var health = archive.Health;
        if (health is { Status: TargetStatus.Failed, LastFailure: { } failure } && IsCurrent(failure, probe))
        {
            incidents.Observe(Incident.OfFailure(IncidentKind.Archive, id, $"{failure.Message} {failure.Cause}"));
        }
        else if (health.Status is null or TargetStatus.Failed)
        {
            // An archive that cannot list its records skips the probe, so only the next search will tell.
            undecidedIds.Add(id);
        }
    }

    // The probe's own failure counts however long the other archives have kept the probe waiting.
    private bool IsCurrent(ArchiveFailure failure, TargetOutcome? probe) =>
        probe?.Status == TargetStatus.Failed || IsRecent(failure.Time);

    private void TryObserveCatalogue(LocalCatalogue catalogue)
    {
        try
        {
            foreach (var incident in FindIncidents(catalogue))
            {
                incidents.Observe(incident);
            }
        }
        catch (Exception exception) when (exception is OpacException || StoreFailure.IsStoreFailure(exception))
        {
            // A store that cannot be read has failed the probe too, and so is an incident already.
            undecidedIds.Add(catalogue.Definition.Id);
        }
    }

    /// <summary>
    /// Lists what is amiss with a catalogue, apart from its searches. Each condition has its place here.
    /// </summary>
    private IEnumerable<Incident> FindIncidents(LocalCatalogue catalogue)
    {
        var id = catalogue.Definition.Id;
        if (catalogue.Settings.SourcePath is not null && sources.FindLoadFailure(id) is { } loadFailure)
        {
            yield return Incident.OfFailure(IncidentKind.SourceFile, id, loadFailure);
        }

        if (catalogue.Settings.Harvest is not null && HarvestState.Read(catalogue).Failure is { } harvestFailure)
        {
            yield return Incident.OfFailure(IncidentKind.Harvest, id, harvestFailure);
        }

        if (new CatalogueHistory(catalogue).FindHeldDeletions() is { } held)
        {
            yield return Incident.OfHeldDeletions(id, held.Count, held.Source);
        }
    }

    // Only a backup that succeeds ends the incident of one that failed.
    private bool HasEnded(Incident incident) =>
        incident is { IsOver: false, Kind: not IncidentKind.Backup }
        && !undecidedIds.Contains(incident.ArchiveId)
        && !IsRecent(incident.SeenAt);

    // A time that lies far ahead comes from a wrong clock.
    private bool IsRecent(Instant time)
    {
        var age = clock.GetCurrentInstant() - time;
        return -quietPeriod < age && age < quietPeriod;
    }
}
