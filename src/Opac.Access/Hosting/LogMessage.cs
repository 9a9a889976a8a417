using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Access.Hosting;

/// <summary>
/// Makes the text of a log event. The framework's formatter writes "(null)" for an absent value. This writes a dash,
/// or nothing where the value ends the text.
/// </summary>
internal static partial class LogMessage
{
    /// <summary>The name under which an event's values hold its template.</summary>
    public const string TemplateKey = "{OriginalFormat}";

    public static string Format<TState>(TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (
            state is IReadOnlyList<KeyValuePair<string, object?>> values
            && FindTemplate(values) is { } template
            && values.Any(pair => pair.Value is null)
        )
        {
            return Placeholder().Replace(template, placeholder => Fill(placeholder, template, values)).TrimEnd();
        }

        return formatter(state, exception);
    }

    private static string? FindTemplate(IReadOnlyList<KeyValuePair<string, object?>> values) =>
        values is [.., { Key: TemplateKey, Value: string template }] ? template : null;

    private static string Fill(Match placeholder, string template, IReadOnlyList<KeyValuePair<string, object?>> values)
    {
        var name = placeholder.Groups["name"].Value;
        var value = values.FirstOrDefault(pair => pair.Key == name).Value;
        if (value is null)
        {
            var endsTemplate = placeholder.Index + placeholder.Length == template.Length;
            return endsTemplate ? "" : "–";
        }

        var format = "{0" + placeholder.Groups["format"].Value + "}";
        return string.Format(CultureInfo.InvariantCulture, format, value);
    }

    [GeneratedRegex(@"\{(?<name>\w+)(?<format>:\w+)?\}")]
    private static partial Regex Placeholder();
}
