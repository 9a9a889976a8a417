using System.Globalization;
using NodaTime;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>Turns a source's record into Dublin Core.</summary>
/// <param name="needsIdentifier">Whether a record is rejected when its mapped identifier is empty, rather than given a derived one.</param>
internal sealed class RecordMapper(IReadOnlyList<FieldRule> rules, bool needsIdentifier = true)
{
    private const int DerivedIdentifierBytes = 10;

    // Up to here, a list finds a repeated value faster than a set does.
    private const int FewFields = 24;

    // In the order of a record's fields, which then need no sorting.
    private readonly FieldRule[] steps = [.. rules.OrderBy(rule => rule.To, Record.ElementOrder)];
    private readonly FieldRule? identifierRule = rules.FirstOrDefault(rule => needsIdentifier && rule.To == Element.Identifier && rule.From.Length > 0);

    /// <summary>Nobody can mend a live archive's row, so it is shown as well as it can be.</summary>
    public static RecordMapper ForRemote(IReadOnlyList<FieldRule> rules) => new(rules, needsIdentifier: false);

    /// <summary>What one rule makes of a source.</summary>
    public static List<Field> Fields(FieldRule rule, ISourceRecord source)
    {
        var fields = FieldValues.Of(rule, source);
        for (var index = 0; index < fields.Count && (rule.To.IsDate || rule.To == Element.Language); index++)
        {
            fields[index] = fields[index] with { Text = rule.To.IsDate ? DateText(rule, fields[index].Text, source) : LanguageCode(fields[index].Text, source) };
        }

        return fields;
    }

    /// <exception cref="RecordRejectedException">The source cannot become a record.</exception>
    public Record Map(ISourceRecord source, bool keepsRawValues = false)
    {
        var (fields, seen) = (new List<Field>(FewFields), (HashSet<Field>?)null);
        var (identifier, readAnything) = ((string?)null, false);
        foreach (var rule in steps)
        {
            if (rule.Default is null && source.Lacks(rule))
            {
                continue;
            }

            foreach (var field in Fields(rule, source))
            {
                if (fields.Count < FewFields ? !fields.Contains(field) : (seen ??= [.. fields]).Add(field))
                {
                    fields.Add(field);
                }

                readAnything |= rule.From.Length > 0;
                identifier ??= rule.To == Element.Identifier && rule.From.Length > 0 ? field.Text : null;
            }
        }

        if (identifier is null && identifierRule is not null)
        {
            throw new RecordRejectedException($"its identifier ('{string.Join("', '", identifierRule.From)}') is empty.");
        }

        if (!readAnything)
        {
            throw new RecordRejectedException("everything that the mapping reads from it is empty.");
        }

        var record = new Record(identifier ?? "", fields);
        if (record.Title is null)
        {
            source.Warn("no title", "it has no title.");
        }

        return identifier is not null && !keepsRawValues ? record : new Record(identifier ?? DerivedIdentifier(record), record.Fields)
        {
            MappingSteps = keepsRawValues ? [.. rules.Select(rule => new MappingStep(rule, [.. FieldValues.Raw(rule, source)], Fields(rule, source)))] : null,
        };
    }

    // Stored catalogues depend on this recipe: with another, their next import would add every record again.
    private static string DerivedIdentifier(Record record)
    {
        var values = record.Fields.Select(field => $"{field.Element.Name}\u001F{field.Text}\u001F{field.Role}").Order(StringComparer.Ordinal);
        return Fingerprint.Of(string.Join('\u001E', values), DerivedIdentifierBytes);
    }

    private static string LanguageCode(string text, ISourceRecord source)
    {
        var code = Languages.Code(text);
        if (code is null)
        {
            source.Warn("unknown language", $"'{CleanText.Excerpt(text)}' is no ISO 639 language, and is kept as typed.");
        }

        return code ?? text;
    }

    private static string DateText(FieldRule rule, string text, ISourceRecord source)
    {
        if ((rule.Format is null ? TypedDates.Parse(text) : rule.Format.Parse(text)) is { } date)
        {
            if (date.Precision == DatePrecision.Season && text.Length == 7 && text[2] == '2' && text[6] == text[3] + 1)
            {
                source.Warn("season or two years", $"'{text}' is read as a season, as EDTF has it. For two years, write {text[..4]}/{text[..2]}{text[5..]}.");
            }

            return date.Precision == DatePrecision.Time ? Localised(rule, date.Text) : date.Text;
        }

        if (!TypedDates.IsAmbiguous(text))
        {
            source.Warn("unreadable date", $"'{CleanText.Excerpt(text)}' cannot be read as a date, so it is kept as typed and counts as none. "
                + (rule.Format is null ? "A format on the field, as in format=\"dd/MM/yy\", says how dates are written." : "It does not fit the field's format."));
            return text;
        }

        if (TypedDates.Parse(text, source.DayOrderOf(rule)) is { } settled)
        {
            return settled.Precision == DatePrecision.Time ? Localised(rule, settled.Text) : settled.Text;
        }

        source.Warn("ambiguous date", $"'{text}' could have the day or the month first, so it is kept as typed and counts as no date. "
            + "Give the field format=\"dd/MM/yyyy\" or format=\"MM/dd/yyyy\".");
        return text;
    }

    private static string Localised(FieldRule rule, string timestamp)
    {
        if (timestamp.Contains('/'))
        {
            return string.Join('/', timestamp.Split('/').Select(end => end.Contains('T') ? Localised(rule, end) : end));
        }

        var time = timestamp.IndexOf('T');
        if (rule.Zone is not null && timestamp.AsSpan(time).ContainsAny("Z+-")
            && DateTimeOffset.TryParse(timestamp, CultureInfo.InvariantCulture, out var moment))
        {
            var pattern = timestamp.AsSpan(time + "T00:00".Length).StartsWith(':') ? "uuuu-MM-dd'T'HH:mm:ss;FFFo<Z+HH:mm>" : "uuuu-MM-dd'T'HH:mmo<Z+HH:mm>";
            timestamp = Instant.FromDateTimeOffset(moment).InZone(rule.Zone).ToOffsetDateTime().ToString(pattern, CultureInfo.InvariantCulture);
        }

        return rule.KeepsDayOnly ? timestamp[..timestamp.IndexOf('T')] : timestamp;
    }
}
