using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Access.Hosting;

/// <summary>An event's text. The usual formatter writes "(null)" for an absent value; here it is a dash, or nothing at the end.</summary>
internal static partial class LogMessage
{
    /// <summary>The name under which an event's values hold its template.</summary>
    public const string Template = "{OriginalFormat}";

    public static string Of<TState>(TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (state is not IReadOnlyList<KeyValuePair<string, object?>> values || values is not [.., { Key: Template, Value: string template }] || values.All(pair => pair.Value is not null))
        {
            return formatter(state, exception);
        }

        return Placeholder().Replace(template, place => values.FirstOrDefault(pair => pair.Key == place.Groups["name"].Value).Value is { } value
            ? string.Format(CultureInfo.InvariantCulture, $"{{0{place.Groups["format"]}}}", value)
            : place.Index + place.Length == template.Length ? "" : "–").TrimEnd();
    }

    [GeneratedRegex(@"\{(?<name>\w+)(?<format>:\w+)?\}")]
    private static partial Regex Placeholder();
}
