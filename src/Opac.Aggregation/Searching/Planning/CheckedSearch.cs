using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Runs a plan whose queries may find more than the hits. It fetches the records of each query, combines them by
/// identifier, and checks them with the <see cref="PostFilter"/>. Where a record does not show whether it matches a
/// clause, the archive is probed with a further request.
/// </summary>
internal sealed class CheckedSearch(ConnectorContext mirror, Planner planner, Plan plan, TargetRequest request)
{
    private const int MaxProbes = 2 * Planner.MaxRequests;

    private readonly OrderedDictionary<string, CandidateRecord> candidates = [];
    private readonly TargetHitsBuilder hits = new(request, mirror.Definition.Language);
    private readonly PostFilter postFilter = new(planner, mirror.Definition.Language);

    /// <summary>Whether the run has dropped a record as no hit.</summary>
    public bool HasDropped => hits.Count < candidates.Count;

    /// <summary>Whether no record of the run is thought to have a hidden part, where a word could stand.</summary>
    public bool HasSeenAllThatMatters => candidates.Count == 0 || postFilter.SeesWholeRecords;

    public async Task<TargetHits> RunAsync(CancellationToken cancellation)
    {
        foreach (var reason in plan.PartialReasons)
        {
            hits.MarkPartial(reason, spoilsTotal: true);
        }

        foreach (var sentQuery in plan.QueriesToSend)
        {
            await FetchCandidatesAsync(sentQuery, cancellation);
        }

        postFilter.LookForHiddenParts(candidates.Values);
        await ProbeUndecidedClausesAsync(cancellation);

        // The probes have confirmed more words, which may reveal hidden parts too.
        postFilter.LookForHiddenParts(candidates.Values);

        FilterCandidates();
        return hits.Build(total: hits.Count);
    }

    private async Task FetchCandidatesAsync(Query sentQuery, CancellationToken cancellation)
    {
        var reader = new PageReader(mirror, request, sentQuery);
        var isFirstQuery = sentQuery == plan.QueriesToSend[0];
        if (!isFirstQuery && request.Deadline.IsNear)
        {
            hits.MarkPartial(PartialReason.NoTimeForRequest(reader.QueryText), spoilsTotal: true);
            return;
        }

        while (await reader.ReadPageAsync(cancellation) is { } records)
        {
            foreach (var record in records)
            {
                candidates.TryAdd(record.Identifier, new CandidateRecord(record, sentQuery));
                candidates[record.Identifier].NoteMatch(sentQuery);
            }
        }

        reader.ReportTo(hits, unreadableSpoilsTotal: true);
        if (reader.StopReason is { } stopReason)
        {
            var reason = reader.Total is { } total
                ? PartialReason.NotAllChecked(reader.Position, total, reader.QueryText, stopReason)
                : PartialReason.NotAllCheckedWithoutTotal(reader.Position, reader.QueryText, stopReason);
            hits.MarkPartial(reason, spoilsTotal: true);
        }
    }

    private async Task ProbeUndecidedClausesAsync(CancellationToken cancellation)
    {
        foreach (var probe in PlanProbes())
        {
            if (request.Deadline.IsNear)
            {
                break;
            }

            await RunProbeAsync(probe, cancellation);
        }
    }

    /// <summary>Plans one probe for all the candidates that share their query and an undecided clause.</summary>
    private List<Probe> PlanProbes()
    {
        var probes = new OrderedDictionary<(Query SentQuery, string Clause), Probe>();
        foreach (var candidate in candidates.Values)
        {
            foreach (var clause in FindClausesToProbe(candidate))
            {
                var key = (candidate.SentQuery, clause.ToString());
                probes.TryAdd(key, new Probe(candidate.SentQuery, clause, Candidates: []));
                probes[key].Candidates.Add(candidate);
            }
        }

        return [.. probes.Values.Take(MaxProbes)];
    }

    /// <summary>Lists what to send for a candidate's undecided leaves, unless the answer is known already.</summary>
    private IEnumerable<Query> FindClausesToProbe(CandidateRecord candidate) =>
        postFilter
            .FindUndecidedLeaves(plan.Query, candidate)
            .Select(leaf => planner.BoundOf(leaf).Query)
            .Where(clause => candidate.InferArchiveVerdict(clause) == Verdict.Unknown);

    private async Task RunProbeAsync(Probe probe, CancellationToken cancellation)
    {
        var reader = new PageReader(mirror, request, QueryAlgebra.And([probe.SentQuery, probe.Clause]));
        var foundIdentifiers = new HashSet<string>();
        while (await reader.ReadPageAsync(cancellation) is { } records)
        {
            foundIdentifiers.UnionWith(records.Select(record => record.Identifier));
        }

        request.Explanation?.Enqueue(
            $"Here: its {Plural.Of(foundIdentifiers.Count, "record")} tell, by identifier, which have {probe.Clause}."
        );
        foreach (var candidate in probe.Candidates)
        {
            if (foundIdentifiers.Contains(candidate.Record.Identifier))
            {
                candidate.NoteMatch(probe.Clause);
            }
            else if (reader.IsComplete)
            {
                // A record's absence proves something only if every hit of the probe was read.
                candidate.NoteMismatch(probe.Clause);
            }
        }
    }

    /// <summary>Keeps the candidates that match, and also the undecided ones, which make the answer partial.</summary>
    private void FilterCandidates()
    {
        var candidatesByVerdict = candidates.Values.ToLookup(candidate => postFilter.Decide(plan.Query, candidate));
        var undecided = candidatesByVerdict[Verdict.Unknown].ToList();
        var kept = candidatesByVerdict[Verdict.Yes].Concat(undecided);
        hits.Add([.. kept.Select(candidate => candidate.Record)], sortsBatch: true);
        request.Explanation?.Enqueue(
            $"Here: checked {Plural.Of(candidates.Count, "record")} for {plan.Query}, and kept {hits.Count}."
        );

        if (undecided.Count > 0)
        {
            var exampleClause = postFilter.FindUndecidedLeaves(plan.Query, undecided[0]).First();
            var reason = PartialReason.UndecidedRecords(undecided.Count, hits.Count, exampleClause);
            hits.MarkPartial(reason, spoilsTotal: true);
        }
    }

    /// <summary>
    /// A query that is sent again with one clause added. The candidates that are found again match the clause.
    /// </summary>
    private sealed record Probe(Query SentQuery, Query Clause, List<CandidateRecord> Candidates);
}
