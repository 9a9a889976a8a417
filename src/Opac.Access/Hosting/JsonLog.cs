using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Opac.Access.Export;
using Opac.Aggregation.Configuration;

namespace Opac.Access.Hosting;

/// <summary>Writes each event as a line of JSON with its named values, and adds an event for each search, archive and request sent.</summary>
internal sealed partial class JsonLog(TextWriter output) : ILogger, ILoggerProvider
{
    private const string Template = "{OriginalFormat}";

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var named = (state as IEnumerable<KeyValuePair<string, object?>> ?? []).ToList();
        var line = new JsonObject
        {
            ["time"] = DateTime.UtcNow,
            ["level"] = logLevel.ToString().ToLowerInvariant(),
            ["message"] = Secrets.Masked(WithDashesForAbsent(named) ?? formatter(state, exception)),
        };
        var values = named.Append(new("Trace", Activity.Current?.TraceId)).Append(new("Exception", exception));
        foreach (var (name, value) in values.Where(pair => pair.Value is not null && pair.Key != Template))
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

    // The usual formatter writes "(null)". Null where no value is absent.
    private static string? WithDashesForAbsent(List<KeyValuePair<string, object?>> named) =>
        named.Exists(pair => pair.Value is null) && named[^1] is { Key: Template, Value: string template }
        ? Placeholder().Replace(template, place => string.Format(
            CultureInfo.InvariantCulture, $"{{0{place.Groups["format"]}}}", named.Find(pair => pair.Key == place.Groups["name"].Value).Value ?? "–"))
        : null;

    [GeneratedRegex(@"\{(?<name>\w+)(?<format>:\w+)?\}")]
    private static partial Regex Placeholder();
}
