using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Opac.Access.Export;
using Opac.Aggregation.Text;

namespace Opac.Access.Hosting;

/// <summary>Writes each event as a line of JSON with its named values, and adds an event for each search, archive and request sent.</summary>
internal sealed class JsonLog(TextWriter output) : ILogger, ILoggerProvider
{
    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var named = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
        var line = new JsonObject
        {
            ["time"] = DateTime.UtcNow,
            ["level"] = logLevel.ToString().ToLowerInvariant(),
            ["message"] = Secrets.Masked(LogMessage.Of(state, exception, formatter)),
        };
        var values = named.Append(new("Trace", Activity.Current?.TraceId)).Append(new("Exception", exception));
        foreach (var (name, value) in values.Where(pair => pair.Value is not null && pair.Key != LogMessage.Template))
        {
            line.TryAdd(JsonNamingPolicy.CamelCase.ConvertName(name), value is int or long
                ? (JsonNode)Convert.ToInt64(value, CultureInfo.InvariantCulture)
                : Secrets.Masked(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""));
        }

        output.WriteLine(line.ToJsonString(ResultJson.Unescaped));
    }

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public ILogger CreateLogger(string categoryName) => this;

    public void Dispose()
    {
        // The writer belongs to the process.
    }
}
