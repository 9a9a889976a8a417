using Microsoft.Extensions.Logging;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching;

/// <summary>Asks archives at once, each within its time-out, and keeps one's failure from the others.</summary>
internal sealed class Dispatcher(ILogger log)
{
    public async Task<SearchResult> SearchAsync(IReadOnlyList<Archive> archives, SearchRequest request, int limit, CancellationToken cancellation)
    {
        var count = limit == 0 ? 0 : (int)Math.Min((long)request.Offset + limit, int.MaxValue);
        var answers = await Task.WhenAll(archives.Select(archive =>
            AskAsync(archive, deadline => archive.Target.SearchAsync(request.Query, request.Sort, count, deadline), cancellation)));

        // An archive that fails to deliver its records leaves the list, and the page is filled again from the others.
        while (true)
        {
            var page = Merger.Page([.. answers.Select(answer => answer.Value?.First ?? [])], request.Sort, request.Offset, limit);
            var loads = await Task.WhenAll(page.GroupBy(place => place.List, place => place.Hit).Select(async hits =>
                (List: hits.Key, Answer: await AskAsync(archives[hits.Key], deadline => answers[hits.Key].Value!.Load([.. hits], deadline), cancellation))));
            if (loads.All(load => load.Answer.Value is not null))
            {
                var records = loads.ToDictionary(load => load.List, load => new Queue<Record>(load.Answer.Value!));
                return new SearchResult(
                    [.. archives.Zip(answers, Outcome)],
                    [.. page.Select(place => new FoundRecord(archives[place.List].Definition, records[place.List].Dequeue()))],
                    request.Offset,
                    limit);
            }

            foreach (var (list, answer) in loads.Where(load => load.Answer.Value is null))
            {
                answers[list] = new Answer<Hits>(null, answer.Failure);
            }
        }
    }

    /// <exception cref="TargetException">The archive did not answer.</exception>
    public async Task<Record?> FindAsync(Archive archive, string identifier, CancellationToken cancellation)
    {
        var answer = await AskAsync(archive, deadline => archive.Target.FindAsync(identifier, deadline), cancellation);
        return answer.Failure is null ? answer.Value : throw new TargetException($"The archive '{archive.Definition.Id}' failed. {answer.Failure}");
    }

    private static TargetOutcome Outcome(Archive archive, Answer<Hits> answer) =>
        new(archive.Definition, answer.Value is null ? TargetStatus.Failed : TargetStatus.Ok, answer.Value?.Total, answer.Failure);

    private async Task<Answer<T>> AskAsync<T>(Archive archive, Func<CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(archive.Definition.Timeout);
        var token = deadline.Token;
        try
        {
            // Run and WaitAsync hold the deadline even against a target that blocks or ignores its token.
            return new Answer<T>(await Task.Run(() => ask(token), token).WaitAsync(token), null);
        }
        catch (Exception) when (deadline.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Answer<T>(default, FormattableString.Invariant($"It did not answer within its time-out of {archive.Definition.Timeout.TotalSeconds:0.###} s."));
        }
        catch (OpacException fault)
        {
            if (fault.InnerException is { } cause)
            {
                log.LogWarning("The archive {Id} failed: {Cause}", archive.Definition.Id, cause.Message);
            }

            return new Answer<T>(default, fault.Message);
        }
        catch (Exception fault)
        {
            log.LogError(fault, "The archive {Id} failed unexpectedly", archive.Definition.Id);
            return new Answer<T>(default, "It failed unexpectedly; the administrator's log has the cause.");
        }
    }

    private readonly record struct Answer<T>(T? Value, string? Failure);
}
