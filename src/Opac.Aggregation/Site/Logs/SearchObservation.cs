using System.Diagnostics;
using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Aggregation.Site.Logs;

/// <summary>Reports one search as a whole: to its trace, the metrics, the log and the query log.</summary>
internal sealed class SearchObservation : ISearchObservation
{
    private readonly long startTimestamp = Stopwatch.GetTimestamp();
    private readonly SearchRequest request;
    private readonly Activity? activity;
    private readonly ILogger log;
    private readonly IClock clock;
    private readonly QueryLog? queryLog;

    // This ties together the log lines of one search. Where the search is traced, it is also the id of its span.
    private readonly string searchId;

    private SearchObservation(SearchRequest request, Activity? activity, ILogger log, IClock clock, QueryLog? queryLog)
    {
        this.request = request;
        this.activity = activity;
        this.log = log;
        this.clock = clock;
        this.queryLog = queryLog;
        searchId = (activity?.SpanId ?? ActivitySpanId.CreateRandom()).ToHexString();
    }

    /// <summary>Starts timing and tracing a search.</summary>
    public static SearchObservation Start(SearchRequest request, ILogger log, IClock clock, QueryLog? queryLog)
    {
        var activity = SearchTelemetry.Traces.StartActivity("search");
        activity?.SetTag(SearchTelemetry.QueryTag, QueryTextOf(request));
        activity?.SetTag(SearchTelemetry.EntranceTag, request.Caller.Entrance);
        return new SearchObservation(request, activity, log, clock, queryLog);
    }

    public IArchiveObservation ArchiveStarted(Archive archive)
    {
        var archiveActivity = SearchTelemetry.Traces.StartActivity("archive");
        archiveActivity?.SetTag(SearchTelemetry.ArchiveTag, archive.Definition.Id);
        return new ArchiveObservation(searchId, request, archive, archiveActivity, log, clock);
    }

    public void Completed(SearchResult result)
    {
        var elapsed = Stopwatch.GetElapsedTime(startTimestamp);
        activity?.SetTag(SearchTelemetry.TotalTag, result.Total);

        // Only searches that a caller asked for through an entrance are measured and logged.
        if (request.IsIncidental || request.Caller.Entrance is not { } entrance)
        {
            return;
        }

        var entry = new LoggedQuery
        {
            Entrance = entrance,
            Query = QueryTextOf(request),
            Total = result.Total,
            IsComplete = result.Outcomes.All(outcome => outcome.Status == TargetStatus.Ok || outcome.LacksOnlyForms),
            Milliseconds = (long)elapsed.TotalMilliseconds,
        };
        SearchTelemetry.SearchDuration.Record(
            elapsed.TotalSeconds,
            new(SearchTelemetry.EntranceTag, entrance),
            new(SearchTelemetry.CompleteTag, result.IsComplete)
        );
        LogSearch(entry);

        // A later page, or another view of the result, is the same search and is not counted again.
        if (request.Offset == 0 && !request.IsRepeat)
        {
            queryLog?.Add(entry);
        }
    }

    public void Dispose() => activity?.Dispose();

    private static string QueryTextOf(SearchRequest request) =>
        SearchTelemetry.Shorten(request.FilteredQuery.ToString());

    private void LogSearch(LoggedQuery entry) =>
        log.LogDebug(
            "Search {Search} by {User} in session {Session} over {Entrance} for {Query}: "
                + "{Total} hits, {Milliseconds} ms.",
            searchId,
            request.Caller.User?.Name,
            request.Caller.Token?.Id,
            entry.Entrance,
            entry.Query,
            entry.Total,
            entry.Milliseconds
        );
}
