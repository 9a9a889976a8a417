using System.Diagnostics;
using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Logs;

/// <summary>Reports one archive's part in a search: to its health, the trace, the metrics and the log.</summary>
/// <param name="searchId">The id that ties together the log lines of one search.</param>
/// <param name="activity">The archive's span, which ends on disposal. It is null if the search is not traced.</param>
internal sealed class ArchiveObservation(
    string searchId,
    SearchRequest search,
    Archive archive,
    Activity? activity,
    ILogger log,
    IClock clock
) : IArchiveObservation
{
    private readonly long startTimestamp = Stopwatch.GetTimestamp();

    private string ArchiveId => archive.Definition.Id;

    public void RequestSent(string request) =>
        log.LogDebug(
            "Search {Search} sent {Archive}: {Request}",
            searchId,
            ArchiveId,
            SearchTelemetry.Shorten(request)
        );

    public void Completed(TargetOutcome outcome)
    {
        var elapsed = Stopwatch.GetElapsedTime(startTimestamp);
        var isForAllRecords = search.Query is Query.Everything && string.IsNullOrEmpty(search.Collection);
        archive.Health.Update(outcome, isForAllRecords, elapsed, clock.GetCurrentInstant());

        activity?.SetTag(SearchTelemetry.StatusTag, outcome.StatusName);
        activity?.SetStatus(
            outcome.Status == TargetStatus.Failed ? ActivityStatusCode.Error : ActivityStatusCode.Unset
        );
        SearchTelemetry.ArchiveDuration.Record(
            elapsed.TotalSeconds,
            new(SearchTelemetry.ArchiveTag, ArchiveId),
            new(SearchTelemetry.StatusTag, outcome.StatusName)
        );

        if (!search.IsIncidental && log.IsEnabled(LogLevel.Debug))
        {
            log.LogDebug(
                "Search {Search} in {Archive}: {Status}, {Total} hits, {Milliseconds} ms. {Cause}",
                searchId,
                ArchiveId,
                outcome.StatusName,
                outcome.Total,
                (long)elapsed.TotalMilliseconds,
                outcome.Message
            );
        }
    }

    public void Dispose() => activity?.Dispose();
}
