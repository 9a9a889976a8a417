using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>One value of one element. <paramref name="Role"/> says what a person did, as in "Director".</summary>
internal readonly record struct Field(Element Element, string Text, string? Role = null)
{
    /// <summary>Null for other elements than dates, and for a date that could not be read and is kept as typed.</summary>
    public DateSpan? Date => Element.IsDate ? Edtf.Parse(Text) : null;

    public string TextWithRole => Role is null ? Text : $"{Text} ({Role})";
}
