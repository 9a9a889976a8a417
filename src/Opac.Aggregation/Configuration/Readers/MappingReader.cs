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

    public List<FieldRule> Read(ConfigNode? mapping) => [.. mapping?.All("field").Select(ReadField).OfType<FieldRule>() ?? []];

    private FieldRule? ReadField(ConfigNode field)
    {
        var to = field["to"] is { } name ? elements.Find(name) : null;
        if (to is null && field["to"] is { } unknown)
        {
            field.Error($"'{unknown}' is no element. Expected one of: {string.Join(", ", elements.All)}.", "to");
        }

        var parts = field.All("part").ToList();
        CheckCombination(field, to, parts.Count > 0);
        var rule = new FieldRule
        {
            To = to ?? Element.Title,
            From = [.. parts.Prepend(field).Select(part => part["from"]).OfType<string>()],
            Attribute = readsPages ? field["attribute"] : null,
            IsOnDetailPage = readsPages && field["page"] == "detail",
            Join = Unescaped(field["join"]),
            Value = field["value"],
            DecodesEntities = field.Flag("entities") ?? false,
            Split = Unescaped(field["split"]),
            Pattern = field.Pattern("pattern"),
            Replacement = field["replace"],
            Table = ReadTable(field),
            Default = Cleaned(field["default"]),
            Role = Cleaned(field["role"]),
            RoleFrom = field["roleFrom"],
            Format = ReadFormat(field),
            Zone = ReadZone(field),
            KeepsDayOnly = field["precision"] == "day",
            IsOptional = field.Flag("optional") ?? false,
        };
        return to is null ? null : rule;
    }

    private static void CheckCombination(ConfigNode field, Element? to, bool hasParts)
    {
        if (new[] { field.Has("from"), field.Has("value"), hasParts }.Count(given => given) != 1)
        {
            field.Error("<field> needs exactly one of: a 'from' attribute, a 'value' attribute, <part> elements.");
        }

        if (field.Has("replace") && !field.Has("pattern"))
        {
            field.Error("'replace' needs a 'pattern'.", "replace");
        }

        if (to == Element.Identifier && field.Has("default"))
        {
            field.Error("an identifier takes no 'default', which would make one record of all that lack it.", "default");
        }

        if (field.Has("join") && !hasParts)
        {
            field.Error("'join' needs <part> elements.", "join");
        }

        foreach (var attribute in DateAttributes.Where(attribute => to is { IsDate: false } && field.Has(attribute)))
        {
            field.Error($"'{attribute}' is for dates, and {to} is none.", attribute);
        }
    }

    // XML turns a line end or tab in an attribute into a space.
    private static string? Unescaped(string? text) => text?.Replace(@"\n", "\n").Replace(@"\t", "\t");

    private static string? Cleaned(string? text) => CleanText.Of(text ?? "") is { Length: > 0 } clean ? clean : null;

    private static Dictionary<string, string>? ReadTable(ConfigNode field)
    {
        var table = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in field.All("map"))
        {
            if ((entry["from"], entry["to"]) is ({ } from, var to) && !table.TryAdd(CleanText.Of(from), CleanText.Of(to ?? "")))
            {
                entry.Error($"this field maps '{from}' twice; case does not count.");
            }
        }

        return table.Count == 0 ? null : table;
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
            field.Error($"'{id}' is no time zone. Expected an IANA name such as Europe/Paris.", "timezone");
        }

        return zone;
    }

    private DateFormat? ReadFormat(ConfigNode field)
    {
        try
        {
            return field["format"] is { } pattern ? new DateFormat(pattern, language, clock.GetCurrentInstant().InUtc().Year) : null;
        }
        catch (FormatException fault)
        {
            field.Error($"'{field["format"]}' is no date format such as dd/MM/yyyy. {fault.Message}", "format");
            return null;
        }
    }
}
