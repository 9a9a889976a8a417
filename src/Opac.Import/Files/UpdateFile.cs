using Opac.Aggregation.Records;

namespace Opac.Import.Files;

/// <summary>
/// Reads a file without columns, such as XML or MARC, as an update. Each record changes the elements that it has.
/// </summary>
internal sealed class UpdateFile(IRecordFile file, IReadOnlyList<FieldRule> mapping) : IRecordFile
{
    public string Path => file.Path;

    public string Description => file.Description;

    public string Unit => file.Unit;

    public IReadOnlyList<string> Warnings => file.Warnings;

    // Only the raw values tell what a record has from what the mapping adds to it.
    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false) =>
        file.Read(progress, keepsRawValues: true).Select(ToUpdate);

    private ReadResult ToUpdate(ReadResult result)
    {
        if (result.DeletedIdentifier is not null)
        {
            return ReadResult.Rejected(result.Number, "it is marked as deleted, and an update deletes no record.");
        }

        if (result.Record is not { } record)
        {
            return result;
        }

        if (record.MappingSteps is not { } steps)
        {
            var ownValues = record.Fields.Where(value => !IsAddedByMapping(value) && !Identifies(value, record));
            return result.AsUpdate(UpdateScope.OfElements(ownValues.Select(value => value.Element)));
        }

        var givenSteps = steps.Where(step => HasOwnValues(step, record)).ToList();
        var scope = UpdateScope.OfRules(steps.Select(step => step.Rule), givenSteps.ConvertAll(step => step.Rule));
        var values = steps.Where(step => !IsDefault(step)).SelectMany(step => step.Fields);
        var withoutDefaults = new Record(record.Identifier, values) { MappingSteps = steps };
        return result.AsUpdate(scope) with { Record = withoutDefaults };
    }

    private static bool HasOwnValues(MappingStep step, Record record) =>
        step.Rule.From.Length > 0 && !IsDefault(step) && step.Fields.Any(value => !Identifies(value, record));

    private static bool IsDefault(MappingStep step) => step.RawValues.All(string.IsNullOrWhiteSpace);

    // A record that only says which one it is must not take the place of its other identifiers.
    private static bool Identifies(Field value, Record record) =>
        value.Element == Element.Identifier && value.Text == record.Identifier;

    private bool IsAddedByMapping(Field value) =>
        mapping.Any(rule => rule.To == value.Element && (rule.Value == value.Text || rule.Default == value.Text));
}
