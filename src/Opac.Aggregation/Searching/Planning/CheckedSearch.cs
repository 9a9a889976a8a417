using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Runs a plan that the archive cannot answer alone: fetches each request's records, combines them by identifier, and checks them here.</summary>
internal sealed class CheckedSearch(ConnectorContext remote, Planner planner, Plan plan, TargetRequest search)
{
    private readonly OrderedDictionary<string, Candidate> candidates = [];
    private readonly TargetHitsBuilder hits = new(search, remote.Definition.Language);
    private readonly PostFilter judge = new(planner, remote.Definition.Language);

    public async Task<TargetHits> RunAsync(CancellationToken cancellation)
    {
        plan.PartialReasons.ToList().ForEach(gap => hits.MarkPartial(gap, spoilsTotal: true));
        foreach (var request in plan.Requests)
        {
            await GatherAsync(request, cancellation);
        }

        judge.Observe(candidates.Values);
        await ProbeAsync(cancellation);
        judge.Observe(candidates.Values);

        var verdicts = candidates.Values.ToLookup(candidate => judge.Decide(plan.Query, candidate));
        hits.Add([.. verdicts[Verdict.Yes].Concat(verdicts[Verdict.Unknown]).Select(candidate => candidate.Record)], sorted: true);
        search.Explanation?.Enqueue($"Here: checked {Plural.Of(candidates.Count, "record")} for {plan.Query}, and kept {hits.Count}.");
        if (verdicts[Verdict.Unknown].FirstOrDefault() is { } example)
        {
            hits.MarkPartial(
                $"{verdicts[Verdict.Unknown].Count()} of the {Plural.Of(hits.Count, "record")} listed could not be checked for "
                + $"{CleanText.Excerpt(judge.Doubts(plan.Query, example).First().ToString(), 80)}: the archive does not send every part of a record.",
                spoilsTotal: true);
        }

        return hits.ToHits(hits.Count);
    }

    private async Task GatherAsync(Query request, CancellationToken cancellation)
    {
        var reader = new PageReader(remote, search, request);
        var named = CleanText.Excerpt(reader.Sent, 80);
        if (request != plan.Requests[0] && !search.Deadline.Allows(TimeSpan.Zero))
        {
            hits.MarkPartial($"There was no time left to ask it for {named}.", spoilsTotal: true);
            return;
        }

        while (await reader.NextAsync(cancellation) is { } records)
        {
            foreach (var record in records)
            {
                candidates.TryAdd(record.Identifier, new Candidate(record, request));
                candidates[record.Identifier].Learn(request, holds: true);
            }
        }

        reader.Report(hits, spoilsTotal: true);
        if (reader.Obstacle is { } obstacle)
        {
            var among = reader.Total is { } total ? FormattableString.Invariant($"of the {total:N0}") : "of the";
            hits.MarkPartial(FormattableString.Invariant($"Only {reader.Position:N0} {among} records that it finds for {named} were checked: {obstacle}."), spoilsTotal: true);
        }
    }

    // What a record does not show, the archive can tell: by finding it again with the doubtful clause added, or not.
    private async Task ProbeAsync(CancellationToken cancellation)
    {
        var questions = candidates.Values
            .SelectMany(candidate => judge.Doubts(plan.Query, candidate).Select(leaf => (Candidate: candidate, Clause: planner.BoundOf(leaf).Sent)))
            .Where(doubt => doubt.Candidate.Known(doubt.Clause) == Verdict.Unknown)
            .GroupBy(doubt => (doubt.Candidate.Request, doubt.Clause.ToString())).Take(2 * Planner.MostRequests).ToList();
        foreach (var question in questions.TakeWhile(_ => search.Deadline.Allows(TimeSpan.Zero)))
        {
            var clause = question.First().Clause;
            var (reader, found) = (new PageReader(remote, search, QueryAlgebra.And([question.Key.Request, clause])), new HashSet<string>());
            while (await reader.NextAsync(cancellation) is { } records)
            {
                found.UnionWith(records.Select(record => record.Identifier));
            }

            search.Explanation?.Enqueue($"Here: its {Plural.Of(found.Count, "record")} tell, by identifier, which have {clause}.");
            foreach (var (candidate, _) in question.Where(doubt => reader.IsComplete || found.Contains(doubt.Candidate.Record.Identifier)))
            {
                candidate.Learn(clause, found.Contains(candidate.Record.Identifier));
            }
        }
    }
}
