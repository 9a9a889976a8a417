using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;

namespace Opac.Import.Guessing;

/// <summary>Guesses a mapping from a table's headings and, where those say nothing, from its values.</summary>
internal sealed class MappingGuess
{
    private static readonly Element Relation = Element.Named("relation");
    private static readonly string[] ListElements = ["subject", "creator", "contributor", "language", "coverage", "type"];
    private static readonly string[][] DatePartHeadings = [["year", "jahr", "annee"], ["month", "monat", "mois"], ["day", "tag", "jour"]];

    private readonly List<ColumnProfile> columns;
    private readonly Dictionary<ColumnProfile, HeadingMeaning?> meanings;
    private readonly List<ColumnProfile> dateParts = [];

    public MappingGuess(List<ColumnProfile> all)
    {
        columns = [.. all.Where(column => column.Heading is not null || column.Sample.Count > 0).DistinctBy(column => column.Source)];
        meanings = columns.ToDictionary(column => column, ByHeading);
        FindDateParts();
        SettleIdentifier(all);
        SettleTitle();

        // A derived identifier comes from the mapped columns, so without a key even a reel's number has to be one.
        var forNumbers = Has(element => element == Element.Identifier) ? null : Element.Named("source");
        foreach (var column in columns.Where(column => meanings[column] is null))
        {
            var isFirstDate = column.HoldsDates && column.Mostly(value => value.Length >= 4) && dateParts.Count == 0 && !Has(element => element.IsDate);
            meanings[column] = new HeadingMeaning(isFirstDate ? Element.Date : column.HoldsLinks ? Relation : column.HoldsWords ? Element.Description : forNumbers);
        }
    }

    /// <summary>Each column's source, and the element that it fills, if any.</summary>
    public IEnumerable<(string Source, Element? Element)> Columns => columns.Select(column => (column.Source, dateParts.Contains(column) ? Element.Date : meanings[column]?.Element));

    /// <summary>The content of <c>&lt;mapping&gt;</c>.</summary>
    public IEnumerable<XNode> Fields()
    {
        foreach (var column in columns.Except(dateParts))
        {
            yield return meanings[column] is { Element: { } element } meaning
                ? Field(column, element, meaning.IsRole)
                : new XComment($" Not mapped: {column.Source.Replace("--", "- -").Replace("--", "- -")} ");
        }

        if (dateParts.Count > 0)
        {
            // The year comes first, so the order is never in doubt.
            yield return new XElement("field", new XAttribute("to", "date"), new XAttribute("join", "-"),
                dateParts.Select(part => new XElement("part", new XAttribute("from", part.Source))));
        }
    }

    private static XElement Field(ColumnProfile column, Element element, bool isRole)
    {
        var field = new XElement("field", new XAttribute("to", element.Name), new XAttribute("from", column.Source));
        field.SetAttributeValue("split", ListElements.Contains(element.Name) ? ListSeparator(column, element) : null);
        field.SetAttributeValue("role", isRole ? HeadingVocabulary.Bare(column.Source) : null);
        field.SetAttributeValue("entities", column.HoldsEntities ? "true" : null);
        return field;
    }

    // Commas and slashes also stand inside names.
    private static string? ListSeparator(ColumnProfile column, Element element)
    {
        string[] separators = element.Name switch { "subject" => ["|", ";", "\n", ","], "language" => ["|", ";", ",", "/"], _ => ["|", ";", "\n", " / "] };
        return Array.Find(separators, separator => column.Sample.Count(value => value.Contains(separator, StringComparison.Ordinal)) * 50 > column.Sample.Count)?.Replace("\n", @"\n");
    }

    // A heading that is only partly familiar needs the values to agree.
    private static HeadingMeaning? ByHeading(ColumnProfile column)
    {
        if (column.Heading is null || HeadingVocabulary.Guess(column.Heading) is not { } meaning)
        {
            return null;
        }

        var isSure = HeadingVocabulary.Find(column.Heading) is not null;
        return meaning.Element switch
        {
            { IsDate: true } when !isSure && !column.HoldsDates => null,
            { Name: "language" } when !isSure && !column.Mostly(value => Languages.Code(value) is not null) => null,
            { Name: "coverage" } when column.HoldsCodes => null,
            { Name: "title" } when !isSure && column.HoldsLinks => null,
            _ => meaning,
        };
    }

    private bool Has(Func<Element, bool> suits) => meanings.Values.Any(meaning => meaning?.Element is { } element && suits(element));

    private void FindDateParts()
    {
        var parts = DatePartHeadings.Select(names => columns.Find(column => names.Contains(Headings.Key(column.Heading ?? "")))).TakeWhile(column => column is not null);
        dateParts.AddRange(parts.OfType<ColumnProfile>().ToList() is [_, _, ..] found ? found : []);
    }

    // An identifier that repeats would make one record of several, so only a true key becomes one.
    private void SettleIdentifier(List<ColumnProfile> all)
    {
        var named = columns.FindAll(column => meanings[column]?.Element == Element.Identifier);
        var keys = columns.FindAll(column => column.IsKey && all.Count(other => other.Source == column.Source) == 1);
        var key = named.Intersect(keys).FirstOrDefault()
            ?? keys.Find(column => column == columns[0] && meanings[column] is null && column is { HoldsCodes: true, HoldsWords: true, HoldsDates: false })
            ?? keys.Find(column => column is { HoldsLinks: true, Sample.Count: >= 20 } && meanings[column]?.Element is null or { Name: "relation" });
        named.ForEach(column => meanings[column] = new HeadingMeaning(Element.Named("source")));
        if (key is not null)
        {
            meanings[key] = new HeadingMeaning(Element.Identifier);
        }
    }

    private void SettleTitle()
    {
        if (Has(element => element == Element.Title))
        {
            return;
        }

        bool IsShortText(ColumnProfile column) => column is { HoldsWords: true, HoldsLinks: false, HoldsDates: false } && column.Mostly(value => value.Length < 200);
        double Variety(ColumnProfile column) => Math.Round((double)column.Sample.Distinct().Count() / column.Sample.Count * 2);
        var title = columns
            .Where(column => IsShortText(column) && (meanings[column] is null || meanings[column]?.Element == Element.Series || meanings[column]?.Element == Element.Description))
            .MaxBy(column => (Variety(column), meanings[column]?.Element == Element.Series));
        if (title is not null)
        {
            meanings[title] = new HeadingMeaning(Element.Title);
        }
    }
}
