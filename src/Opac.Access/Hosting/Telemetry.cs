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

    public Telemetry()
    {
        static bool IsWanted(string signal) =>
            new[] { "OTEL_EXPORTER_OTLP_ENDPOINT", $"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT" }.Any(name => Environment.GetEnvironmentVariable(name) is { Length: > 0 });
        static void Describe(ResourceBuilder resource) => resource.AddService("opac").AddEnvironmentVariableDetector();

        // HTTP clients are not traced, since an archive's address may hold a key.
        traces = !IsWanted("TRACES") ? null
            : Sdk.CreateTracerProviderBuilder().ConfigureResource(Describe).AddSource(SearchMonitor.SourceName).AddAspNetCoreInstrumentation().AddOtlpExporter().Build();
        metrics = !IsWanted("METRICS") ? null
            : Sdk.CreateMeterProviderBuilder().ConfigureResource(Describe).AddMeter(SearchMonitor.SourceName, "System.Runtime").AddAspNetCoreInstrumentation().AddOtlpExporter().Build();
    }

    public void Dispose()
    {
        traces?.Dispose();
        metrics?.Dispose();
    }
}
