using System.Diagnostics;
using System.Diagnostics.Metrics;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Logs;

/// <summary>The traces and metrics that searches are reported to, and the names of their tags.</summary>
internal static class SearchTelemetry
{
    public const string SourceName = "Opac";

    public const string ArchiveTag = "opac.archive";
    public const string CompleteTag = "opac.complete";
    public const string EntranceTag = "opac.entrance";
    public const string QueryTag = "opac.query";
    public const string StatusTag = "opac.status";
    public const string TotalTag = "opac.total";

    private const int MaxQueryLength = 1000;

    private static readonly Meter Meter = new(SourceName);

    public static ActivitySource Traces { get; } = new(SourceName);

    public static Histogram<double> SearchDuration { get; } =
        CreateDurationHistogram("opac.search.duration", "Until every archive has answered");

    public static Histogram<double> ArchiveDuration { get; } =
        CreateDurationHistogram("opac.archive.duration", "One archive's part in a search");

    /// <summary>Cuts a query to the length that traces and logs keep of it.</summary>
    public static string Shorten(string query) => CleanText.Excerpt(query, MaxQueryLength);

    private static Histogram<double> CreateDurationHistogram(string name, string description)
    {
        double[] bucketSeconds = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];
        var advice = new InstrumentAdvice<double> { HistogramBucketBoundaries = bucketSeconds };
        return Meter.CreateHistogram(name, unit: "s", description, advice: advice);
    }
}
