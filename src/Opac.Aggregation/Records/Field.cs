using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>One value of one element in a record.</summary>
/// <param name="Role">What a person did, as in "Director".</param>
internal readonly record struct Field(Element Element, string Text, string? Role = null)
{
    /// <summary>
    /// The value as a date. It is null if the element is no date, for a date that could not be read and is kept as
    /// typed, and for one such as "XXXX" that says nothing.
    /// </summary>
    public DateSpan? Date => Element.IsDate && Edtf.Parse(Text) is { IsBlank: false } date ? date : null;

    public string TextWithRole => Role is null ? Text : $"{Text} ({Role})";
}
