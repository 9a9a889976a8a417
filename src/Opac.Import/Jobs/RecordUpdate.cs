using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Import.Jobs;

/// <summary>Makes a whole record of an update's row and the stored record.</summary>
internal static class RecordUpdate
{
    /// <summary>
    /// Finds the values that an update changes: the source's, or those of a record that has no source.
    /// </summary>
    /// <returns>Null if the catalogue does not have the record.</returns>
    public static IReadOnlyList<Field>? FindBase(RecordLayers layers) =>
        layers.Source ?? (layers.Edit.IsHandMade ? layers.Fields : null);

    /// <returns>The row with the whole record, or rejected if there is no record to update.</returns>
    public static ReadResult Apply(ReadResult result, Record update, UpdateScope scope, RecordLayers layers)
    {
        if (FindBase(layers) is not { } stored)
        {
            var identifier = CleanText.Excerpt(update.Identifier);
            return result.Reject($"the catalogue has no record '{identifier}', and an update adds none.");
        }

        var updated = scope.Apply(stored, update);
        result = result with { Record = updated };
        foreach (var rules in scope.OverwrittenRules.GroupBy(rule => rule.To))
        {
            // A single stored value is the one that the update corrects.
            var storedValues = stored.ValuesOf(rules.Key);
            var dropped = storedValues.Except(updated.Fields).ToList();
            if (storedValues.Count > 1 && dropped.Count > 0)
            {
                result = result.WithWarning("values of other fields replaced", DescribeLoss(rules.First(), dropped));
            }
        }

        return result;
    }

    private static string DescribeLoss(FieldRule absentRule, List<Field> dropped)
    {
        var values = CleanText.Excerpt(string.Join("', '", dropped.Select(value => value.Text)));
        return $"it replaces all values of {absentRule.To}, also any from fields that it lacks, "
            + $"such as '{absentRule.From[0]}'. These go: '{values}'.";
    }
}
