using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>
/// The texts of the table that shows a record's raw values beside what the mapping has made of them. They are cut
/// short, and any secret in them is masked.
/// </summary>
internal sealed class MappingTable(Record record, Localizer localizer)
{
    private const int MaxTitleLength = 100;
    private const int MaxValues = 8;
    private const int MaxValueLength = 200;

    public string Title => CleanText.Excerpt(Secrets.Mask(record.Title ?? record.Identifier), MaxTitleLength);

    /// <summary>Lists the steps of the mapping that have read or made anything.</summary>
    public IEnumerable<MappingStep> ListSteps()
    {
        if (record.MappingSteps is { } steps)
        {
            return steps.Where(step => step.RawValues.Count > 0 || step.Fields.Count > 0);
        }

        // A peer's records are Dublin Core already, so they have neither steps nor raw values.
        var fieldsByElement = record.Fields.GroupBy(field => field.Element);
        return fieldsByElement.Select(fields => new MappingStep(new FieldRule { To = fields.Key }, [], [.. fields]));
    }

    public static string DescribeSource(MappingStep step) => Secrets.Mask(string.Join(" + ", step.Rule.From));

    public static IEnumerable<string> ListRawValues(MappingStep step) => Abridge(step.RawValues);

    public IEnumerable<string> ListMappedValues(MappingStep step) => Abridge(step.Fields.Select(DescribeField));

    private static IEnumerable<string> Abridge(IEnumerable<string> values)
    {
        var firstValues = values.Where(value => value != "").Take(MaxValues);
        return firstValues.Select(value => CleanText.Excerpt(Secrets.Mask(value), MaxValueLength));
    }

    private string DescribeField(Field field)
    {
        var isUnreadDate = field.Element.IsDate && field.Date is null;
        return isUnreadDate ? field.TextWithRole + " " + localizer["(not read as a date)"] : field.TextWithRole;
    }
}
