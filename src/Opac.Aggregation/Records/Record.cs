using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>One value of one element. <paramref name="Role"/> says what a person did, as in "Director".</summary>
internal readonly record struct Field(Element Element, string Text, string? Role = null)
{
    /// <summary>Null for other elements than dates, and for a date that could not be read and is kept as typed.</summary>
    public DateSpan? Date => Element.IsDate ? Edtf.Parse(Text) : null;

    public string TextWithRole => Role is null ? Text : $"{Text} ({Role})";
}

/// <summary>The description of one programme. Immutable.</summary>
internal sealed class Record
{
    private readonly Field[] fields;

    /// <param name="identifier">Unique within the record's archive.</param>
    public Record(string identifier, IEnumerable<Field> fields)
    {
        Identifier = identifier;
        this.fields = InElementOrder([.. fields]);
    }

    public string Identifier { get; }

    /// <summary>Ordered by element; the values of one element keep their order.</summary>
    public IReadOnlyList<Field> Fields => fields;

    /// <summary>For formats that have no other place for the identifier: with it as the first of that element.</summary>
    public IEnumerable<Field> IdentifiedFields => new Field(Element.Identifier, Identifier) is var own && Array.Find(fields, value => value.Element == Element.Identifier) == own
        ? fields
        : InElementOrder([own, .. fields.Where(value => value != own)]);

    /// <summary>The mapping's work, where that was asked for.</summary>
    public IReadOnlyList<Mapping.MappingStep>? Origin { get; init; }

    /// <summary>The main title, or failing that a qualified one.</summary>
    public string? Title => Array.Find(fields, value => Element.Title.Covers(value.Element)).Text;

    /// <summary>The first readable date, in the order date, issued, created, modified.</summary>
    public DateSpan? Date
    {
        get
        {
            foreach (var value in fields)
            {
                if (value.Date is { } date)
                {
                    return date;
                }
            }

            return null;
        }
    }

    /// <summary>The values of an element and of its qualified forms; with null, every value.</summary>
    public IEnumerable<Field> In(Element? element) => element is null ? fields : fields.Where(value => element.Covers(value.Element));

    // An insertion sort: stable, and free for values that are in order already, as they nearly always are.
    private static Field[] InElementOrder(Field[] values)
    {
        for (var next = 1; next < values.Length; next++)
        {
            for (var at = next; at > 0 && ComesAfter(values[at - 1].Element, values[at].Element); at--)
            {
                (values[at - 1], values[at]) = (values[at], values[at - 1]);
            }
        }

        return values;
    }

    private static bool ComesAfter(Element left, Element right) =>
        left.Rank != right.Rank ? left.Rank > right.Rank : !left.IsStandard && string.CompareOrdinal(left.Name, right.Name) > 0;
}
