using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Edits;

/// <summary>Looks at a record's fields element by element. A qualified element counts as one of its own.</summary>
internal static class FieldLists
{
    /// <summary>Lists the elements that have a value, in the order of a record's fields.</summary>
    public static IEnumerable<Element> ListElements(this IEnumerable<Field> fields) =>
        fields.Select(field => field.Element).Distinct().Order(Record.ElementOrder);

    public static List<Field> ValuesOf(this IEnumerable<Field> fields, Element element) =>
        [.. fields.Where(field => field.Element == element)];
}
