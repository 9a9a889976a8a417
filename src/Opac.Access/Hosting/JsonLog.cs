using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Opac.Access.Export;
using Opac.Aggregation.Text;

namespace Opac.Access.Hosting;

/// <summary>
/// Writes each event as a line of JSON with its named values. Unlike the text log it takes every level, so it also
/// has an event for each search, each archive's outcome and each request that is sent.
/// </summary>
internal sealed class JsonLog(TextWriter output) : ILogger, ILoggerProvider
{
    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var line = new JsonObject
        {
            ["time"] = DateTime.UtcNow,
            ["level"] = logLevel.ToString().ToLowerInvariant(),
            ["message"] = Secrets.Mask(LogMessage.Format(state, exception, formatter)),
        };
        if (state is IEnumerable<KeyValuePair<string, object?>> values)
        {
            foreach (var (name, value) in values)
            {
                AddValue(line, name, value);
            }
        }

        AddValue(line, "Trace", Activity.Current?.TraceId);
        AddValue(line, "Exception", exception);
        output.WriteLine(line.ToJsonString(ResultJson.UnescapedOptions));
    }

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public ILogger CreateLogger(string categoryName) => this;

    public void Dispose()
    {
        // The writer belongs to the process.
    }

    private static void AddValue(JsonObject line, string name, object? value)
    {
        if (value is not null && name != LogMessage.TemplateKey)
        {
            line.TryAdd(JsonNamingPolicy.CamelCase.ConvertName(name), ToJson(value));
        }
    }

    private static JsonNode ToJson(object value)
    {
        if (value is int or long)
        {
            return Convert.ToInt64(value, CultureInfo.InvariantCulture);
        }

        return Secrets.Mask(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
    }
}
