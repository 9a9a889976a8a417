using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>The description of one programme. Immutable.</summary>
internal sealed class Record
{
    /// <summary>How many words elsewhere one word of a title is worth, in ranking and in <c>like(…)</c>.</summary>
    public const int TitleWeight = 3;

    public static readonly Comparer<Element> ElementOrder = Comparer<Element>.Create(Compare);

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
    public IReadOnlyList<MappingStep>? MappingSteps { get; init; }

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

    // The sort is stable, and rarely needed.
    private static Field[] InElementOrder(Field[] values)
    {
        for (var next = 1; next < values.Length; next++)
        {
            if (Compare(values[next - 1].Element, values[next].Element) > 0)
            {
                return [.. values.OrderBy(value => value.Element, ElementOrder)];
            }
        }

        return values;
    }

    private static int Compare(Element left, Element right) => left.Rank != right.Rank || left.IsStandard ? left.Rank - right.Rank : string.CompareOrdinal(left.Name, right.Name);
}
