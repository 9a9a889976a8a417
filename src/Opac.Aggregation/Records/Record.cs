using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>The description of one programme. Immutable.</summary>
internal sealed class Record
{
    /// <summary>How many words elsewhere one word of a title is worth, in ranking and in <c>like(…)</c>.</summary>
    public const int TitleWeight = 3;

    /// <summary>
    /// The order of a record's fields: the standard elements by rank, then the declared ones by name.
    /// </summary>
    public static readonly Comparer<Element> ElementOrder = Comparer<Element>.Create(CompareElements);

    private readonly Field[] fields;

    public Record(string identifier, IEnumerable<Field> fields)
    {
        Identifier = identifier;
        this.fields = SortByElement([.. fields]);
    }

    /// <summary>Identifies the record within its archive.</summary>
    public string Identifier { get; }

    /// <summary>
    /// The fields, ordered by element. The values of one element keep the order in which they were given.
    /// </summary>
    public IReadOnlyList<Field> Fields => fields;

    /// <summary>
    /// The fields, with <see cref="Identifier"/> as the first value of the element <c>identifier</c>. This is for
    /// formats that have nowhere else to put it.
    /// </summary>
    public IEnumerable<Field> FieldsWithIdentifier
    {
        get
        {
            var identifierField = new Field(Element.Identifier, Identifier);
            var firstIdentifierField = Array.Find(fields, value => value.Element == Element.Identifier);
            if (firstIdentifierField == identifierField)
            {
                return fields;
            }

            var otherFields = fields.Where(value => value != identifierField);
            return SortByElement([identifierField, .. otherFields]);
        }
    }

    /// <summary>How the mapping made this record, or null if nobody asked for that.</summary>
    public IReadOnlyList<MappingStep>? MappingSteps { get; init; }

    /// <summary>The main title, or failing that a qualified one.</summary>
    public string? Title => Array.Find(fields, value => Element.Title.Covers(value.Element)).Text;

    /// <summary>
    /// The first readable date, in the order date, issued, created, modified. The stamp of a deposit is passed over, as
    /// <see cref="MainDate"/> describes.
    /// </summary>
    public DateSpan? Date => MainDate.Choose(fields)?.Date;

    /// <summary>The field that has the <see cref="Date"/>.</summary>
    public Field? DateField => MainDate.Choose(fields)?.Field;

    /// <summary>Returns the fields of an element and of its qualified forms, or every field for null.</summary>
    public IEnumerable<Field> FieldsIn(Element? element) =>
        element is null ? fields : fields.Where(field => element.Covers(field.Element));

    // Fields usually arrive in order, which saves the sort. OrderBy is used because it is stable.
    private static Field[] SortByElement(Field[] fields) =>
        IsSortedByElement(fields) ? fields : [.. fields.OrderBy(field => field.Element, ElementOrder)];

    private static bool IsSortedByElement(Field[] fields)
    {
        for (var index = 1; index < fields.Length; index++)
        {
            if (CompareElements(fields[index - 1].Element, fields[index].Element) > 0)
            {
                return false;
            }
        }

        return true;
    }

    private static int CompareElements(Element left, Element right)
    {
        var areBothDeclared = left.Rank == right.Rank && !left.IsStandard;
        return areBothDeclared ? string.CompareOrdinal(left.Name, right.Name) : left.Rank - right.Rank;
    }
}
