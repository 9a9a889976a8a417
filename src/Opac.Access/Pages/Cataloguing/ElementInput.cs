using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>The part of a <see cref="RecordForm"/> that holds the values of one element.</summary>
/// <param name="Rows">The values as they stand in the form. An empty row is no value.</param>
/// <param name="Stamp">A fingerprint of the values that the form started from.</param>
internal sealed record ElementInput(Element Element, List<Field> Rows, string Stamp)
{
    private const int StampBytes = 12;

    /// <summary>Whether the cataloguer has changed these values.</summary>
    public bool IsChanged => StampOf(Rows) != Stamp;

    /// <summary>What someone else has saved here meanwhile, if the cataloguer has changed the element too.</summary>
    public IReadOnlyList<Field>? OthersValues { get; private init; }

    /// <summary>Whether each row has an input for a role.</summary>
    public bool HasRoles => Element.BaseName is "creator" or "contributor" || Rows.Exists(row => row.Role is not null);

    public static ElementInput For(Element element, IReadOnlyList<Field> values)
    {
        List<Field> rows = values.Count == 0 ? [new Field(element, "")] : [.. values.Select(Clean)];
        return new ElementInput(element, rows, StampOf(values));
    }

    /// <summary>
    /// Gives a value the form that survives the way through a browser, which changes line ends and control characters.
    /// </summary>
    public static Field Clean(Field value)
    {
        var role = CleanText.ToSingleLine(value.Role ?? "");
        return new Field(value.Element, CleanText.Of(value.Text), role == "" ? null : role);
    }

    /// <summary>Lists the values to save. A row that nobody has touched gives the stored value, exactly.</summary>
    public IEnumerable<Field> ListValues(IEnumerable<Field> storedValues)
    {
        var storedByCleanForm = storedValues.ToLookup(Clean);
        var values = Rows.Select(Clean).Where(value => value.Text != "");
        return values.Select(value => storedByCleanForm[value].FirstOrDefault(defaultValue: value));
    }

    /// <summary>Keeps what was typed, as a change of the values that the element has by now.</summary>
    public ElementInput RebaseOn(IReadOnlyList<Field> presentValues)
    {
        var presentStamp = StampOf(presentValues);
        var hasClash = presentStamp != Stamp && presentStamp != StampOf(Rows);
        return this with { Stamp = presentStamp, OthersValues = hasClash ? presentValues : null };
    }

    private static string StampOf(IEnumerable<Field> values)
    {
        // A clean text has no NUL, so different values never join into the same text.
        var cleanValues = values.Select(Clean).Where(value => value.Text != "");
        var parts = cleanValues.Select(value => $"{value.Text}\0{value.Role}\0");
        return Fingerprint.Of(string.Concat(parts), StampBytes);
    }
}
