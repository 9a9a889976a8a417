using System.Text;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>RIS, for reference managers. The format has no notes outside a reference, so a shortfall is one.</summary>
internal sealed class RisExport(RecordExport export, Stream stream) : IExportWriter
{
    private static readonly Dictionary<string, string> Tags = new()
    {
        ["title.alternative"] = "ST",
        ["creator"] = "AU",
        ["contributor"] = "A2",
        ["relation.isPartOf"] = "T2",
        ["subject"] = "KW",
        ["publisher"] = "PB",
        ["type"] = "M3",
        ["language"] = "LA",
    };

    private readonly StreamWriter output = new(stream, new UTF8Encoding(false), leaveOpen: true);

    public ValueTask WriteAsync(FoundRecord found)
    {
        var record = found.Record;
        var types = record.In(Element.Type).Select(type => type.Text).ToList();
        Line("TY", types.Contains("Sound") ? "SOUND" : types.Contains("MovingImage") ? "VIDEO" : "GEN");
        Line("TI", record.Title);
        if (record.Date is { Text: [>= '0' and <= '9', _, _, >= '0' and <= '9', ..] } date)
        {
            Line("PY", date.Text[..4]);
            Line("DA", date.Days.First == date.Days.Last ? date.Text[..10].Replace('-', '/') + "/" : null);
        }

        // Readers keep only one abstract.
        Line("AB", string.Join(' ', record.In(Element.Description).Select(value => value.Text)));
        bool HasItsOwnLine(Field value) => Element.Description.Covers(value.Element)
            || (Element.Title.Covers(value.Element) && value.Text == record.Title) || (value.Element == Element.Identifier && value.Text == record.Identifier);
        foreach (var value in record.Fields.Where(value => !HasItsOwnLine(value)))
        {
            var tag = Tags.GetValueOrDefault(value.Element.Name) ?? (WebAddress.Of(value.Text) is null ? "N1" : "UR");
            Line(tag, tag == "N1" ? $"{value.Element}: {value.TextWithRole}" : value.Text);
        }

        Line("UR", WebAddress.Of(record.Identifier) is null ? null : record.Identifier);
        Line("AN", record.Identifier);
        Line("DB", found.Target.Name.In(export.Texts.Code));
        output.Write("ER  - \r\n\r\n");
        return default;
    }

    public ValueTask EndAsync()
    {
        foreach (var shortfall in export.Shortfalls)
        {
            Line("TY", "GEN");
            Line("TI", shortfall);
            output.Write("ER  - \r\n\r\n");
        }

        return default;
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();

    // A line end in a value would start a tag of its own.
    private void Line(string tag, string? text) => output.Write(string.IsNullOrEmpty(text) ? "" : $"{tag}  - {text.ReplaceLineEndings(" ")}\r\n");
}
