using Opac.Aggregation.Site.Logs;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Opac.Access.Hosting;

/// <summary>Sends traces and metrics by OTLP, as OpenTelemetry's own environment variables say.</summary>
internal sealed class Telemetry : IDisposable
{
    private readonly TracerProvider? traces;
    private readonly MeterProvider? metrics;

    private Telemetry(TracerProvider? traces, MeterProvider? metrics)
    {
        this.traces = traces;
        this.metrics = metrics;
    }

    /// <summary>Starts to send each signal for which an endpoint is set.</summary>
    public static Telemetry Start()
    {
        var traces = HasEndpoint("TRACES") ? StartTraces() : null;
        var metrics = HasEndpoint("METRICS") ? StartMetrics() : null;
        return new Telemetry(traces, metrics);
    }

    public void Dispose()
    {
        traces?.Dispose();
        metrics?.Dispose();
    }

    private static bool HasEndpoint(string signal) =>
        IsSet("OTEL_EXPORTER_OTLP_ENDPOINT") || IsSet($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT");

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    // HTTP clients are not traced, since an archive's address may hold a key.
    private static TracerProvider StartTraces() =>
        Sdk.CreateTracerProviderBuilder()
            .ConfigureResource(DescribeService)
            .AddSource(SearchMonitor.SourceName)
            .AddAspNetCoreInstrumentation()
            .AddOtlpExporter()
            .Build();

    private static MeterProvider StartMetrics() =>
        Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(DescribeService)
            .AddMeter(SearchMonitor.SourceName, "System.Runtime")
            .AddAspNetCoreInstrumentation()
            .AddOtlpExporter()
            .Build();

    private static void DescribeService(ResourceBuilder resource) =>
        resource.AddService("opac").AddEnvironmentVariableDetector();
}
