using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>The values that an element has lost and gained in one change.</summary>
/// <param name="HiddenCount">How many further values have gone or come, which are too many to show.</param>
internal sealed record ElementDifference(
    Element Element,
    IReadOnlyList<MarkedText> Removed,
    IReadOnlyList<MarkedText> Added,
    int HiddenCount
)
{
    public static ElementDifference Of(ElementChange change)
    {
        // If only the order has changed, all values are shown.
        var isReordered = change.Before.ToHashSet().SetEquals(change.After);
        var removed = ListTexts(isReordered ? change.Before : change.Before.Except(change.After));
        var added = ListTexts(isReordered ? change.After : change.After.Except(change.Before));
        if (removed is [var before] && added is [var after])
        {
            var markedBefore = MarkedText.Compare(before, after);
            var markedAfter = MarkedText.Compare(after, before);
            return new ElementDifference(change.Element, [markedBefore], [markedAfter], HiddenCount: 0);
        }

        var shownRemoved = ListShown(removed);
        var shownAdded = ListShown(added);
        var hiddenCount = removed.Count + added.Count - shownRemoved.Count - shownAdded.Count;
        return new ElementDifference(change.Element, shownRemoved, shownAdded, hiddenCount);
    }

    private static List<string> ListTexts(IEnumerable<Field> values) => [.. values.Select(value => value.TextWithRole)];

    private static List<MarkedText> ListShown(List<string> texts) =>
        [.. texts.Take(ValueList.MaxShown).Select(MarkedText.Unmarked)];
}
