using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Edits;

/// <summary>How one element differs between two versions of a record.</summary>
internal sealed record ElementChange(Element Element, IReadOnlyList<Field> Before, IReadOnlyList<Field> After)
{
    /// <summary>Lists the elements whose values, or the order of whose values, differ.</summary>
    public static List<ElementChange> Between(IReadOnlyList<Field> before, IReadOnlyList<Field> after)
    {
        var changes = new List<ElementChange>();
        foreach (var element in before.Concat(after).ListElements())
        {
            var change = new ElementChange(element, before.ValuesOf(element), after.ValuesOf(element));
            if (!change.Before.SequenceEqual(change.After))
            {
                changes.Add(change);
            }
        }

        return changes;
    }
}
