using System.Text;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>
/// Writes records as RIS, for reference managers. The format has no notes outside a reference, so each warning that
/// the export is incomplete becomes a reference of its own.
/// </summary>
internal sealed class RisExport(RecordExport export, Stream stream) : IExportWriter
{
    private const string TypeTag = "TY";
    private const string TitleTag = "TI";
    private const string YearTag = "PY";
    private const string DateTag = "DA";
    private const string AbstractTag = "AB";
    private const string NoteTag = "N1";
    private const string LinkTag = "UR";
    private const string AccessionNumberTag = "AN";
    private const string DatabaseTag = "DB";
    private const string EndOfReference = "ER  - \r\n\r\n";
    private const string GenericType = "GEN";

    private static readonly UTF8Encoding Utf8WithoutMark = new(encoderShouldEmitUTF8Identifier: false);

    private static readonly Dictionary<string, string> TagsByElement = new()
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

    private readonly StreamWriter output = new(stream, Utf8WithoutMark, leaveOpen: true);

    public ValueTask StartAsync() => ValueTask.CompletedTask;

    public ValueTask WriteAsync(FoundRecord found)
    {
        var record = found.Record;
        WriteLine(TypeTag, ChooseReferenceType(record));
        WriteLine(TitleTag, record.Title);
        WriteDate(record);

        // Readers keep only one abstract, so the descriptions are joined.
        WriteLine(AbstractTag, string.Join(' ', record.FieldsIn(Element.Description).Select(field => field.Text)));
        foreach (var field in record.Fields.Where(field => !IsWrittenElsewhere(field, record)))
        {
            WriteField(field);
        }

        if (IsLink(record.Identifier))
        {
            WriteLine(LinkTag, record.Identifier);
        }

        WriteLine(AccessionNumberTag, record.Identifier);
        WriteLine(DatabaseTag, found.Target.Name.In(export.Localizer.LanguageCode));
        output.Write(EndOfReference);
        return ValueTask.CompletedTask;
    }

    public ValueTask EndAsync()
    {
        foreach (var warning in export.Warnings)
        {
            WriteLine(TypeTag, GenericType);
            WriteLine(TitleTag, warning);
            output.Write(EndOfReference);
        }

        return ValueTask.CompletedTask;
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();

    private static string ChooseReferenceType(Record record)
    {
        var types = record.FieldsIn(Element.Type).Select(type => type.Text).ToList();
        if (types.Contains("Sound"))
        {
            return "SOUND";
        }

        return types.Contains("MovingImage") ? "VIDEO" : GenericType;
    }

    private void WriteDate(Record record)
    {
        // A decade such as "197X", or an interval with an open start, has no year to give.
        if (record.Date is not { Text: [>= '0' and <= '9', _, _, >= '0' and <= '9', ..] } date)
        {
            return;
        }

        WriteLine(YearTag, date.Text[.."yyyy".Length]);
        if (date.Days.First == date.Days.Last)
        {
            var day = date.Text[.."yyyy-MM-dd".Length];
            WriteLine(DateTag, day.Replace('-', '/') + "/");
        }
    }

    private static bool IsWrittenElsewhere(Field field, Record record) =>
        Element.Description.Covers(field.Element)
        || (Element.Title.Covers(field.Element) && field.Text == record.Title)
        || (field.Element == Element.Identifier && field.Text == record.Identifier);

    private void WriteField(Field field)
    {
        if (TagsByElement.TryGetValue(field.Element.Name, out var tag))
        {
            WriteLine(tag, field.Text);
        }
        else if (IsLink(field.Text))
        {
            WriteLine(LinkTag, field.Text);
        }
        else
        {
            WriteLine(NoteTag, $"{field.Element}: {field.TextWithRole}");
        }
    }

    private static bool IsLink(string text) => WebAddress.ParseOrNull(text) is not null;

    /// <summary>Writes a tag with its text, unless the text is empty.</summary>
    private void WriteLine(string tag, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            // A line end in a value would start a tag of its own.
            output.Write($"{tag}  - {text.ReplaceLineEndings(" ")}\r\n");
        }
    }
}
