using System.Runtime.CompilerServices;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>Reads all the hits that one archive will give. A fault ends the list, and shows in the outcome.</summary>
internal sealed class ArchiveListing(Archive archive, Expansion expansion, SearchRequest request, FederationLoopGuard ring, TargetInvoker inquirer)
{
    // A live archive is asked for so many at a time, each time with its whole time-out.
    private const int Window = 500;

    public TargetDefinition Target => archive.Definition;

    /// <summary>Its total is the number of records listed.</summary>
    public TargetOutcome FinalOutcome => Outcome.WithExpansion(expansion);

    private TargetOutcome Outcome { get; set; } = new(archive.Definition, TargetStatus.Ok, 0) { IsExact = true };

    public IAsyncEnumerable<(Hit Hit, Record Record)> ReadAsync(CancellationToken cancellation) =>
        archive.Target is IBrowsable catalogue && catalogue.Answers(expansion.Query) ? ReadAsync(catalogue, cancellation) : FetchAsync(cancellation);

    private async IAsyncEnumerable<(Hit Hit, Record Record)> ReadAsync(IBrowsable catalogue, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var hits = catalogue.ListAsync(expansion.Query, request.Sort, cancellation).GetAsyncEnumerator(cancellation);
        for (var listed = 0L; ; listed++)
        {
            try
            {
                if (!await hits.MoveNextAsync())
                {
                    Outcome = Outcome with { Total = listed };
                    yield break;
                }
            }
            catch (Exception fault) when (!cancellation.IsCancellationRequested)
            {
                Fail(inquirer.Failed<TargetHits>(archive, fault), listed);
                yield break;
            }

            yield return hits.Current;
        }
    }

    private async IAsyncEnumerable<(Hit Hit, Record Record)> FetchAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var (position, listed, previous, doubt) = (0, 0L, new HashSet<string>(), (string?)null);
        while (true)
        {
            var answer = await inquirer.AskAsync(archive, (deadline, token) => archive.Target.SearchAsync(
                new TargetRequest(expansion.Query, request.Sort, position + Window, deadline)
                {
                    IsAlone = true,
                    Skip = position,
                    Via = ring.Through(request.Via, archive.Definition),
                    Explanation = request.IsFresh ? new() : null,
                },
                token), cancellation);
            if (answer.Value is not { } hits)
            {
                Fail(answer, listed);
                yield break;
            }

            // Windows overlap where the archive's list has shifted, or records could not be read.
            var fresh = hits.First.Skip(position - hits.Skipped).ToList();
            var records = await hits.Load(fresh, cancellation);
            var news = fresh.Zip(records).Where(pair => !previous.Contains(pair.Second.Identifier)).ToList();
            (position, listed, previous) = (position + fresh.Count, listed + news.Count, [.. records.Select(record => record.Identifier)]);
            doubt = hits.PartialReason ?? doubt;
            var isLast = news.Count == 0 || position >= hits.Total;
            if (isLast && (listed < hits.Total || hits.PartialReason is not null))
            {
                var reason = doubt ?? FormattableString.Invariant($"It gave only {listed:N0} of its {hits.Total:N0} hits.");
                Outcome = Outcome with { Status = TargetStatus.Partial, Message = reason, IsExact = false };
            }

            Outcome = Outcome with { Total = listed };
            foreach (var hit in news)
            {
                yield return hit;
            }

            if (isLast)
            {
                yield break;
            }
        }
    }

    private void Fail(TargetReply<TargetHits> answer, long listed) =>
        Outcome = listed == 0 ? answer.AsFailureOf(archive) : answer.AsFailureOf(archive) with { Status = TargetStatus.Partial, Total = listed };
}
