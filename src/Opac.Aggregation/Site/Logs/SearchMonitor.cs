using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Logs;

/// <summary>Tells each search to the log, the query log, traces and metrics. Thread-safe.</summary>
/// <param name="queries">Null where none is kept.</param>
internal sealed class SearchMonitor(ILogger log, IClock clock, QueryLog? queries = null)
{
    public const string SourceName = "Opac";

    private const int LongestQuery = 1000;

    private static readonly ActivitySource Traces = new(SourceName);
    private static readonly Meter Metrics = new(SourceName);
    private static readonly InstrumentAdvice<double> Seconds = new() { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30] };
    private static readonly Histogram<double> SearchTimes = Metrics.CreateHistogram("opac.search.duration", "s", "Until every archive has answered", advice: Seconds);
    private static readonly Histogram<double> ArchiveTimes = Metrics.CreateHistogram("opac.archive.duration", "s", "One archive's part in a search", advice: Seconds);

    /// <summary>Starts <paramref name="ask"/> for each archive.</summary>
    /// <param name="ask">Takes the archive's index, and where to tell each request that is sent to it.</param>
    /// <returns>Each archive's answer, and a task that ends once all are told.</returns>
    public (Task<TargetReply<TargetHits>>[] Answers, Task All) Follow(SearchRequest request, IReadOnlyList<Archive> archives, Func<int, Action<string>, Task<TargetReply<TargetHits>>> ask)
    {
        var (start, outer) = (Stopwatch.GetTimestamp(), Activity.Current);
        var activity = Traces.StartActivity("search")?.SetTag("opac.query", TextOf(request)).SetTag("opac.entrance", request.Caller.Entrance);
        var id = (activity?.SpanId ?? ActivitySpanId.CreateRandom()).ToHexString();
        Task<TargetReply<TargetHits>>[] answers = [.. archives.Select((archive, index) => FollowAsync(id, request, archive, sent => ask(index, sent)))];
        var all = ConcludeAsync();
        Activity.Current = outer;
        return (answers, all);

        async Task ConcludeAsync()
        {
            using (activity)
            {
                var result = new SearchResult([.. archives.Zip(await Task.WhenAll(answers), SearchExecution.Outcome)], [], 0, 0);
                activity?.SetTag("opac.total", result.Total);
                Conclude(id, request, result, Stopwatch.GetElapsedTime(start));
            }
        }
    }

    private static string TextOf(SearchRequest request) => CleanText.Excerpt(request.Query.ToString(), LongestQuery);

    private async Task<TargetReply<TargetHits>> FollowAsync(string search, SearchRequest request, Archive archive, Func<Action<string>, Task<TargetReply<TargetHits>>> ask)
    {
        var (start, id) = (Stopwatch.GetTimestamp(), archive.Definition.Id);
        using var activity = Traces.StartActivity("archive")?.SetTag("opac.archive", id);
        var answer = await ask(sent => log.LogDebug("Search {Search} sent {Archive}: {Request}", search, id, CleanText.Excerpt(sent, LongestQuery)));
        var (outcome, time) = (SearchExecution.Outcome(archive, answer), Stopwatch.GetElapsedTime(start));

        archive.Health.Note(outcome, request is { Query: Query.Everything, Collection: null or "" }, time, clock.GetCurrentInstant());
        activity?.SetTag("opac.status", outcome.StatusName).SetStatus(outcome.Status == TargetStatus.Failed ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
        ArchiveTimes.Record(time.TotalSeconds, new("opac.archive", id), new("opac.status", outcome.StatusName));
        if (!request.IsIncidental && log.IsEnabled(LogLevel.Debug))
        {
            log.LogDebug(
                "Search {Search} in {Archive}: {Status}, {Total} hits, {Milliseconds} ms. {Cause}", search, id, outcome.StatusName, outcome.Total, (long)time.TotalMilliseconds,
                    outcome.Message);
        }

        return answer;
    }

    private void Conclude(string search, SearchRequest request, SearchResult result, TimeSpan time)
    {
        if (request is not { IsIncidental: false, Caller: { Entrance: { } entrance } caller })
        {
            return;
        }

        var entry = new LoggedQuery { Entrance = entrance, Query = TextOf(request), Total = result.Total, IsComplete = result.IsComplete, Milliseconds = (long)time.TotalMilliseconds };
        SearchTimes.Record(time.TotalSeconds, new("opac.entrance", entrance), new("opac.complete", result.IsComplete));
        log.LogDebug(
            "Search {Search} by {User} in session {Session} over {Entrance} for {Query}: {Total} hits, {Milliseconds} ms.",
            search, caller.User?.Name, caller.Token?.Id, entrance, entry.Query, entry.Total, entry.Milliseconds);
        // A later page is the same search.
        if (request is { Offset: 0, IsRepeat: false })
        {
            queries?.Add(entry);
        }
    }
}
