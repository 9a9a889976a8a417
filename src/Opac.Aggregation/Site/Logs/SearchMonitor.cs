using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Logs;

/// <summary>Tells each search to the log, the query log, traces and metrics. Thread-safe.</summary>
/// <param name="queries">Null where none is kept.</param>
internal sealed class SearchMonitor(ILogger log, IClock clock, QueryLog? queries = null) : ISearchObserver
{
    public const string SourceName = "Opac";

    private const int LongestQuery = 1000;

    private static readonly ActivitySource Traces = new(SourceName);
    private static readonly Meter Metrics = new(SourceName);
    private static readonly InstrumentAdvice<double> Seconds = new() { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30] };
    private static readonly Histogram<double> SearchTimes = Metrics.CreateHistogram("opac.search.duration", "s", "Until every archive has answered", advice: Seconds);
    private static readonly Histogram<double> ArchiveTimes = Metrics.CreateHistogram("opac.archive.duration", "s", "One archive's part in a search", advice: Seconds);

    public ISearchObservation SearchStarted(SearchRequest request) => new SearchObservation(request, log, clock, queries);

    private static string TextOf(SearchRequest request) => CleanText.Excerpt(request.Query.ToString(), LongestQuery);

    private sealed class SearchObservation : ISearchObservation
    {
        private readonly long start = Stopwatch.GetTimestamp();
        private readonly SearchRequest request;
        private readonly ILogger log;
        private readonly IClock clock;
        private readonly QueryLog? queries;
        private readonly Activity? activity;
        private readonly string id;

        public SearchObservation(SearchRequest request, ILogger log, IClock clock, QueryLog? queries)
        {
            (this.request, this.log, this.clock, this.queries) = (request, log, clock, queries);
            activity = Traces.StartActivity("search")?.SetTag("opac.query", TextOf(request)).SetTag("opac.entrance", request.Caller.Entrance);
            id = (activity?.SpanId ?? ActivitySpanId.CreateRandom()).ToHexString();
        }

        public IArchiveObservation ArchiveStarted(Archive archive) => new ArchiveObservation(id, request, archive, log, clock);

        public void Completed(SearchResult result)
        {
            var time = Stopwatch.GetElapsedTime(start);
            activity?.SetTag("opac.total", result.Total);
            if (request is not { IsIncidental: false, Caller: { Entrance: { } entrance } caller })
            {
                return;
            }

            var entry = new LoggedQuery { Entrance = entrance, Query = TextOf(request), Total = result.Total, IsComplete = result.IsComplete, Milliseconds = (long)time.TotalMilliseconds };
            SearchTimes.Record(time.TotalSeconds, new("opac.entrance", entrance), new("opac.complete", result.IsComplete));
            log.LogDebug(
                "Search {Search} by {User} in session {Session} over {Entrance} for {Query}: {Total} hits, {Milliseconds} ms.",
                id, caller.User?.Name, caller.Token?.Id, entrance, entry.Query, entry.Total, entry.Milliseconds);

            // A later page is the same search.
            if (request is { Offset: 0, IsRepeat: false })
            {
                queries?.Add(entry);
            }
        }

        public void Dispose() => activity?.Dispose();
    }

    private sealed class ArchiveObservation(string search, SearchRequest request, Archive archive, ILogger log, IClock clock) : IArchiveObservation
    {
        private readonly long start = Stopwatch.GetTimestamp();
        private readonly Activity? activity = Traces.StartActivity("archive")?.SetTag("opac.archive", archive.Definition.Id);

        public void Sent(string sent) => log.LogDebug("Search {Search} sent {Archive}: {Request}", search, archive.Definition.Id, CleanText.Excerpt(sent, LongestQuery));

        public void Completed(TargetOutcome outcome)
        {
            var (id, time) = (archive.Definition.Id, Stopwatch.GetElapsedTime(start));
            archive.Health.Note(outcome, request is { Query: Query.Everything, Collection: null or "" }, time, clock.GetCurrentInstant());
            activity?.SetTag("opac.status", outcome.StatusName).SetStatus(outcome.Status == TargetStatus.Failed ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
            ArchiveTimes.Record(time.TotalSeconds, new("opac.archive", id), new("opac.status", outcome.StatusName));
            if (!request.IsIncidental && log.IsEnabled(LogLevel.Debug))
            {
                log.LogDebug(
                    "Search {Search} in {Archive}: {Status}, {Total} hits, {Milliseconds} ms. {Cause}",
                    search, id, outcome.StatusName, outcome.Total, (long)time.TotalMilliseconds, outcome.Message);
            }
        }

        public void Dispose() => activity?.Dispose();
    }
}
