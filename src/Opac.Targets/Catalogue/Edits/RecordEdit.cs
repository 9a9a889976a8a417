using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Edits;

/// <summary>
/// What cataloguers have changed in one record. It is laid over the record that imports and harvests bring, element by
/// element, and so outlasts them.
/// </summary>
internal sealed record RecordEdit
{
    /// <summary>The edit that changes nothing.</summary>
    public static RecordEdit None { get; } = new();

    /// <summary>The cataloguers' values of the edited elements. An element that they emptied has none.</summary>
    public IReadOnlyList<Field> Values { get; init; } = [];

    /// <summary>The values that the source had in the edited elements when they were edited.</summary>
    public IReadOnlyList<Field> HiddenValues { get; init; } = [];

    /// <summary>Whether a cataloguer added the record, which then exists whether its source has it or not.</summary>
    public bool IsHandMade { get; init; }

    /// <summary>Whether a cataloguer withdrew the record, which then stays away whatever its source has.</summary>
    public bool IsWithdrawn { get; init; }

    public bool IsEmpty => !IsHandMade && !IsWithdrawn && Values.Count == 0 && HiddenValues.Count == 0;

    /// <summary>The edited elements, in the order of a record's fields.</summary>
    public IEnumerable<Element> Elements => Values.Concat(HiddenValues).ListElements();

    /// <summary>Gives an element values of its own. If they are the source's, it follows the source again.</summary>
    public RecordEdit WithElement(Element element, IReadOnlyList<Field> values, IReadOnlyList<Field> sourceValues)
    {
        var others = WithoutElement(element);
        if (values.SequenceEqual(sourceValues))
        {
            return others;
        }

        return others with
        {
            Values = [.. others.Values, .. values],
            HiddenValues = [.. others.HiddenValues, .. sourceValues],
        };
    }

    /// <summary>Lets an element follow the source again.</summary>
    public RecordEdit WithoutElement(Element element) =>
        this with
        {
            Values = [.. Values.Where(value => value.Element != element)],
            HiddenValues = [.. HiddenValues.Where(value => value.Element != element)],
        };

    public bool IsSameAs(RecordEdit other) =>
        IsHandMade == other.IsHandMade
        && IsWithdrawn == other.IsWithdrawn
        && ElementChange.Between(Values, other.Values).Count == 0
        && ElementChange.Between(HiddenValues, other.HiddenValues).Count == 0;
}
