using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Aggregation.Site.Logs;

/// <summary>
/// Reports each search to the log, the query log, traces, metrics and the archives' health. Thread-safe.
/// </summary>
/// <param name="queryLog">The query log, or null if the site keeps none.</param>
internal sealed class SearchMonitor(ILogger log, IClock clock, QueryLog? queryLog = null) : ISearchObserver
{
    /// <summary>The name by which to subscribe to Opac's traces and metrics.</summary>
    public const string SourceName = SearchTelemetry.SourceName;

    public ISearchObservation SearchStarted(SearchRequest request) =>
        SearchObservation.Start(request, log, clock, queryLog);
}
