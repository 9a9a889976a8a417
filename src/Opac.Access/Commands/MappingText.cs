using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary>Writes a record beside the rules that made it, for someone who is working on a mapping.</summary>
internal static class MappingText
{
    private const int MaxIdentifierLength = 200;
    private const int MaxValueLength = 100;

    public static void Write(Record record, IReadOnlyList<FieldRule> mapping, TextWriter output)
    {
        output.WriteLine($"\nRecord {CleanText.Excerpt(record.Identifier, MaxIdentifierLength)}");
        if (record.MappingSteps is { } steps)
        {
            WriteSteps(steps, mapping, output);
        }
        else
        {
            // A catalogue keeps no raw values, so only the sources' names can be shown for it.
            WriteElements(record, mapping, output);
        }
    }

    /// <summary>Writes what each rule read and made. A built-in rule that read nothing is left out.</summary>
    private static void WriteSteps(IEnumerable<MappingStep> steps, IReadOnlyList<FieldRule> mapping, TextWriter output)
    {
        foreach (var step in steps.Where(step => step.RawValues.Count > 0 || mapping.Contains(step.Rule)))
        {
            var rawValues = step.RawValues.Select(text => $"'{CleanText.Excerpt(text, MaxValueLength)}'");
            output.WriteLine($"  {step.Rule.To}  <- {DescribeSource(step.Rule)}");
            output.WriteLine($"      raw:    {string.Join(", ", rawValues.DefaultIfEmpty("[nothing]"))}");
            output.WriteLine($"      mapped: {string.Join(" | ", DescribeFields(step.Fields))}");
        }
    }

    /// <summary>Writes the values of each element that the record has or the mapping fills.</summary>
    private static void WriteElements(Record record, IReadOnlyList<FieldRule> mapping, TextWriter output)
    {
        var elements = record.Fields.Select(field => field.Element).Union(mapping.Select(rule => rule.To));
        foreach (var element in elements)
        {
            var sources = mapping.Where(rule => rule.To == element).Select(DescribeSource).ToList();
            var sourceNote = sources.Count == 0 ? "" : $"  <- {string.Join(", ", sources)}";
            output.WriteLine($"  {element}{sourceNote}");

            var values = DescribeFields(record.Fields.Where(field => field.Element == element));
            output.WriteLine(string.Join('\n', values.Select(value => "      " + value)));
        }
    }

    private static string DescribeSource(FieldRule rule)
    {
        if (rule.From.Length == 0)
        {
            return "a fixed value";
        }

        var sources = string.Join(" + ", rule.From);
        return rule.Attribute is null ? sources : $"{sources} @{rule.Attribute}";
    }

    private static IEnumerable<string> DescribeFields(IEnumerable<Field> fields) =>
        fields.Select(DescribeField).DefaultIfEmpty("[no value]");

    private static string DescribeField(Field field)
    {
        var description = CleanText.Excerpt(field.Text, MaxValueLength);
        if (field.Role is not null)
        {
            description += $"  [role: {CleanText.Excerpt(field.Role)}]";
        }

        if (field.Element.IsDate && field.Date is null)
        {
            description += "  [not read as a date]";
        }

        return description;
    }
}
