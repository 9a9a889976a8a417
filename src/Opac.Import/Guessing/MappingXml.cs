using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Import.Files.Tables;

namespace Opac.Import.Guessing;

/// <summary>Writes the rules of a guessed mapping as they stand in a target file.</summary>
internal static class MappingXml
{
    // A column holds lists if more than one value in this many has the separator.
    private const int ValuesPerList = 50;

    /// <summary>Creates the <c>&lt;field&gt;</c> that reads one column into an element.</summary>
    public static XElement CreateField(ColumnProfile column, Element element, bool isRole)
    {
        var field = new XElement("field", new XAttribute("to", element.Name), new XAttribute("from", column.Source));
        field.SetAttributeValue("split", FindListSeparator(column, element)?.Replace("\n", @"\n"));
        field.SetAttributeValue("role", isRole ? HeadingVocabulary.StripAffixes(column.Source) : null);
        field.SetAttributeValue("entities", column.HoldsEntities ? "true" : null);
        return field;
    }

    /// <summary>Creates the <c>&lt;field&gt;</c> that joins the columns of a year, a month and perhaps a day.</summary>
    public static XElement CreateJoinedDate(IEnumerable<ColumnProfile> dateParts)
    {
        // The year comes first, so the order of day and month is never ambiguous.
        var parts = dateParts.Select(column => new XElement("part", new XAttribute("from", column.Source)));
        return new XElement("field", new XAttribute("to", "date"), new XAttribute("join", "-"), parts);
    }

    public static XComment CreateUnmappedComment(ColumnProfile column)
    {
        // A comment must not hold "--". The second pass parts the pairs that the first leaves in a longer run.
        var source = column.Source.Replace("--", "- -").Replace("--", "- -");
        return new XComment($" Not mapped: {source} ");
    }

    private static string? FindListSeparator(ColumnProfile column, Element element)
    {
        foreach (var separator in GetPossibleSeparators(element))
        {
            var listCount = column.Sample.Count(value => value.Contains(separator, StringComparison.Ordinal));
            if (listCount * ValuesPerList > column.Sample.Count)
            {
                return separator;
            }
        }

        return null;
    }

    // Commas and bare slashes also stand inside names, so they separate only the values of some elements.
    private static string[] GetPossibleSeparators(Element element) =>
        element.Name switch
        {
            "subject" => ["|", ";", "\n", ","],
            "language" => ["|", ";", ",", "/"],
            "creator" or "contributor" or "coverage" or "type" => ["|", ";", "\n", " / "],
            _ => [],
        };
}
