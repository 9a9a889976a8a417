using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>Turns a source's record into Dublin Core, by the rules of a mapping.</summary>
/// <param name="needsIdentifier">
/// Whether a record is rejected when its mapped identifier is empty, rather than given a derived one.
/// </param>
internal sealed class RecordMapper(IReadOnlyList<FieldRule> rules, bool needsIdentifier = true)
{
    private const int DerivedIdentifierBytes = 10;
    private const char UnitSeparator = '\u001F';
    private const char RecordSeparator = '\u001E';

    // Up to this many fields, a list finds a repeated value faster than a set does.
    private const int MaxFieldsWithoutSet = 24;

    // The rules run in the order of a record's fields, which then need no sorting.
    private readonly FieldRule[] orderedRules = [.. rules.OrderBy(rule => rule.To, Record.ElementOrder)];
    private readonly FieldRule? requiredIdentifierRule = needsIdentifier ? rules.FirstOrDefault(ReadsIdentifier) : null;

    /// <summary>
    /// Makes a mapper for a live archive. Nobody here can mend its records, so one without an identifier is still
    /// shown.
    /// </summary>
    public static RecordMapper ForLiveArchive(IReadOnlyList<FieldRule> rules) => new(rules, needsIdentifier: false);

    /// <summary>
    /// Returns the fields that one rule makes of a source, with dates in EDTF and languages as codes.
    /// </summary>
    public static List<Field> MapFields(FieldRule rule, ISourceRecord source)
    {
        var fields = FieldValues.Read(rule, source);
        if (!rule.To.IsDate && rule.To != Element.Language)
        {
            return fields;
        }

        for (var index = 0; index < fields.Count; index++)
        {
            var field = fields[index];
            var text = rule.To.IsDate
                ? DateNormaliser.Normalise(rule, field.Text, source)
                : NormaliseLanguage(field.Text, source);
            fields[index] = field with { Text = text };
        }

        return fields;
    }

    /// <summary>Applies every rule to a source, and makes a record of the distinct fields.</summary>
    /// <param name="keepsRawValues">Whether the record gets its <see cref="Record.MappingSteps"/>.</param>
    /// <exception cref="RecordRejectedException">The source cannot become a record.</exception>
    public Record Map(ISourceRecord source, bool keepsRawValues = false)
    {
        var mapped = ApplyRules(source);
        RejectIfIncomplete(mapped);

        var record = new Record(mapped.Identifier ?? "", mapped.Fields);
        if (record.Title is null)
        {
            source.Warn("no title", "it has no title.");
        }

        if (mapped.Identifier is not null && !keepsRawValues)
        {
            return record;
        }

        var identifier = mapped.Identifier ?? DeriveIdentifier(record);
        return new Record(identifier, record.Fields) { MappingSteps = keepsRawValues ? TraceRules(source) : null };
    }

    private MappedValues ApplyRules(ISourceRecord source)
    {
        var fields = new List<Field>(MaxFieldsWithoutSet);
        HashSet<Field>? fieldSet = null;
        string? identifier = null;
        var hasSourceValues = false;
        foreach (var rule in orderedRules)
        {
            if (rule.Default is null && source.HasNothingFor(rule))
            {
                continue;
            }

            foreach (var field in MapFields(rule, source))
            {
                AddIfNew(field, fields, ref fieldSet);
                hasSourceValues |= ReadsSource(rule);
                if (identifier is null && ReadsIdentifier(rule))
                {
                    identifier = field.Text;
                }
            }
        }

        return new MappedValues(fields, identifier, hasSourceValues);
    }

    /// <param name="fieldSet">Holds the same fields as the list. It is made here once the list has grown long.</param>
    private static void AddIfNew(Field field, List<Field> fields, ref HashSet<Field>? fieldSet)
    {
        if (fields.Count >= MaxFieldsWithoutSet)
        {
            fieldSet ??= [.. fields];
        }

        var isNew = fieldSet is null ? !fields.Contains(field) : fieldSet.Add(field);
        if (isNew)
        {
            fields.Add(field);
        }
    }

    private void RejectIfIncomplete(MappedValues mapped)
    {
        if (mapped.Identifier is null && requiredIdentifierRule is not null)
        {
            var from = string.Join("', '", requiredIdentifierRule.From);
            throw new RecordRejectedException($"its identifier ('{from}') is empty.");
        }

        if (!mapped.HasSourceValues)
        {
            throw new RecordRejectedException("everything that the mapping reads from it is empty.");
        }
    }

    private List<MappingStep> TraceRules(ISourceRecord source)
    {
        var steps = new List<MappingStep>(rules.Count);
        foreach (var rule in rules)
        {
            steps.Add(new MappingStep(rule, [.. FieldValues.ReadRaw(rule, source)], MapFields(rule, source)));
        }

        return steps;
    }

    // Stored catalogues depend on this recipe: with another, their next import would add every record again.
    private static string DeriveIdentifier(Record record)
    {
        var values = record
            .Fields.Select(field => $"{field.Element.Name}{UnitSeparator}{field.Text}{UnitSeparator}{field.Role}")
            .Order(StringComparer.Ordinal);
        return Fingerprint.Of(string.Join(RecordSeparator, values), DerivedIdentifierBytes);
    }

    private static string NormaliseLanguage(string text, ISourceRecord source)
    {
        if (Languages.FindCode(text) is { } code)
        {
            return code;
        }

        source.Warn("unknown language", $"'{CleanText.Excerpt(text)}' is no ISO 639 language, and is kept as typed.");
        return text;
    }

    private static bool ReadsSource(FieldRule rule) => rule.From.Length > 0;

    private static bool ReadsIdentifier(FieldRule rule) => rule.To == Element.Identifier && ReadsSource(rule);

    /// <summary>What the rules have made of one source.</summary>
    /// <param name="Identifier">The first identifier that was read from the source, or null if there is none.</param>
    /// <param name="HasSourceValues">
    /// Whether any field comes from a rule that reads the source, not a fixed value.
    /// </param>
    private readonly record struct MappedValues(List<Field> Fields, string? Identifier, bool HasSourceValues);
}
