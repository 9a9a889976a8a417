using NodaTime;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;field&gt;</c> elements of a mapping.</summary>
/// <param name="readsPages">Whether the source is a web site, whose fields have attributes of their own.</param>
internal sealed class MappingReader(ElementSet elements, string language, IClock clock, bool readsPages = false)
{
    private static readonly string[] DateAttributes = ["format", "timezone", "precision"];

    public List<FieldRule> Read(ConfigNode? mapping) =>
        mapping is null ? [] : [.. mapping.Children("field").Select(ReadField).OfType<FieldRule>()];

    /// <returns>The rule, or null if the field names no valid element.</returns>
    private FieldRule? ReadField(ConfigNode field)
    {
        var element = ReadElement(field);
        var parts = field.Children("part").ToList();
        CheckCombination(field, element, hasParts: parts.Count > 0);

        // A field without a valid element is still read in full, so that all of its errors are reported at once.
        var rule = new FieldRule
        {
            To = element ?? Element.Title,
            From = [.. parts.Prepend(field).Select(part => part["from"]).OfType<string>()],
            Attribute = readsPages ? field["attribute"] : null,
            IsOnDetailPage = readsPages && field["page"] == "detail",
            Join = Unescape(field["join"]),
            Value = field["value"],
            DecodesEntities = field.ReadFlag("entities") ?? false,
            Split = Unescape(field["split"]),
            Pattern = field.ReadPattern("pattern"),
            Replacement = field["replace"],
            ValueTable = ReadTable(field),
            Default = CleanOrNull(field["default"]),
            Role = CleanOrNull(field["role"]),
            RoleFrom = field["roleFrom"],
            Format = ReadFormat(field),
            Zone = ReadZone(field),
            KeepsDayOnly = field["precision"] == "day",
            IsOptional = field.ReadFlag("optional") ?? false,
        };
        return element is null ? null : rule;
    }

    private Element? ReadElement(ConfigNode field)
    {
        if (field["to"] is not { } name)
        {
            return null;
        }

        var element = elements.Find(name);
        if (element is null)
        {
            field.ReportError($"'{name}' is no element. Expected one of: {string.Join(", ", elements.All)}.", "to");
        }

        return element;
    }

    /// <summary>Reports attributes that are valid on their own, but do not go together.</summary>
    private static void CheckCombination(ConfigNode field, Element? element, bool hasParts)
    {
        bool[] sources = [field.Has("from"), field.Has("value"), hasParts];
        if (sources.Count(isGiven => isGiven) != 1)
        {
            field.ReportError(
                "<field> needs exactly one of: a 'from' attribute, a 'value' attribute, <part> elements."
            );
        }

        if (field.Has("replace") && !field.Has("pattern"))
        {
            field.ReportError("'replace' needs a 'pattern'.", "replace");
        }

        if (element == Element.Identifier && field.Has("default"))
        {
            field.ReportError(
                "an identifier takes no 'default', which would make one record of all that lack it.",
                "default"
            );
        }

        if (field.Has("join") && !hasParts)
        {
            field.ReportError("'join' needs <part> elements.", "join");
        }

        if (element is { IsDate: false })
        {
            foreach (var attribute in DateAttributes.Where(field.Has))
            {
                field.ReportError($"'{attribute}' is for dates, and {element} is none.", attribute);
            }
        }
    }

    // XML turns a line end or a tab in an attribute into a space, so a file has to write them as escapes.
    private static string? Unescape(string? text) => text?.Replace(@"\n", "\n").Replace(@"\t", "\t");

    private static string? CleanOrNull(string? text)
    {
        var clean = CleanText.Of(text ?? "");
        return clean == "" ? null : clean;
    }

    private static Dictionary<string, string>? ReadTable(ConfigNode field)
    {
        var table = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in field.Children("map"))
        {
            var from = entry["from"];
            var to = entry["to"] ?? "";
            if (from is not null && !table.TryAdd(CleanText.Of(from), CleanText.Of(to)))
            {
                entry.ReportError($"this field maps '{from}' twice; case does not count.");
            }
        }

        return table.Count == 0 ? null : table;
    }

    private DateFormat? ReadFormat(ConfigNode field)
    {
        if (field["format"] is not { } pattern)
        {
            return null;
        }

        try
        {
            return new DateFormat(pattern, language, clock.GetCurrentInstant().InUtc().Year);
        }
        catch (FormatException exception)
        {
            field.ReportError($"'{pattern}' is no date format such as dd/MM/yyyy. {exception.Message}", "format");
            return null;
        }
    }

    private static DateTimeZone? ReadZone(ConfigNode field)
    {
        if (field["timezone"] is not { } id)
        {
            return null;
        }

        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(id);
        if (zone is null)
        {
            field.ReportError($"'{id}' is no time zone. Expected an IANA name such as Europe/Paris.", "timezone");
        }

        return zone;
    }
}
