using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;

namespace Opac.Import.Guessing;

/// <summary>Guesses a mapping from a table's headings and, where those say nothing, from its values.</summary>
internal sealed class MappingGuess
{
    // Fewer links than this may all differ by chance.
    private const int MinLinksForKey = 20;
    private const int MinDateLength = 4;

    // A text of this length or more is too long for a title.
    private const int LongTextLength = 200;

    private static readonly Element RelationElement = Element.FromName("relation");
    private static readonly Element SourceElement = Element.FromName("source");

    private static readonly string[][] DatePartHeadings =
    [
        ["year", "jahr", "annee"],
        ["month", "monat", "mois"],
        ["day", "tag", "jour"],
    ];

    private readonly List<ColumnProfile> columns;

    // A column's meaning is null until one of the steps has decided it.
    private readonly Dictionary<ColumnProfile, HeadingMeaning?> meanings;

    // The columns of the year, the month and the day, if the table has dates in parts.
    private readonly List<ColumnProfile> dateParts;

    private MappingGuess(
        List<ColumnProfile> columns,
        Dictionary<ColumnProfile, HeadingMeaning?> meanings,
        List<ColumnProfile> dateParts
    )
    {
        this.columns = columns;
        this.meanings = meanings;
        this.dateParts = dateParts;
    }

    public IEnumerable<GuessedColumn> Columns =>
        columns.Select(column => new GuessedColumn(
            column.Source,
            dateParts.Contains(column) ? Element.Date : GetElement(column)
        ));

    public static MappingGuess FromColumns(List<ColumnProfile> allColumns)
    {
        var usedColumns = allColumns.Where(column => column.Heading is not null || column.Sample.Count > 0);
        var columns = usedColumns.DistinctBy(column => column.Source).ToList();
        var meanings = columns.ToDictionary(column => column, GuessByHeading);

        var guess = new MappingGuess(columns, meanings, FindDateParts(columns));
        guess.ChooseIdentifier(allColumns);
        guess.ChooseTitle();
        guess.GuessRestByValues();
        return guess;
    }

    /// <summary>Creates the content of <c>&lt;mapping&gt;</c>.</summary>
    public IEnumerable<XNode> CreateFields()
    {
        foreach (var column in columns.Except(dateParts))
        {
            yield return meanings[column] is { Element: { } element } meaning
                ? MappingXml.CreateField(column, element, meaning.IsRole)
                : MappingXml.CreateUnmappedComment(column);
        }

        if (dateParts.Count > 0)
        {
            yield return MappingXml.CreateJoinedDate(dateParts);
        }
    }

    // A heading that is only partly familiar needs the values to agree.
    private static HeadingMeaning? GuessByHeading(ColumnProfile column)
    {
        if (column.Heading is null || HeadingVocabulary.Guess(column.Heading) is not { } meaning)
        {
            return null;
        }

        var isFamiliar = HeadingVocabulary.Find(column.Heading) is not null;
        var isPlausible = meaning.Element switch
        {
            { IsDate: true } => isFamiliar || column.HoldsDates,
            { Name: "language" } => isFamiliar || column.HoldsMostly(value => Languages.FindCode(value) is not null),
            { Name: "title" } => isFamiliar || !column.HoldsLinks,
            { Name: "coverage" } => !column.HoldsCodes,
            _ => true,
        };
        return isPlausible ? meaning : null;
    }

    /// <returns>The columns of the year, the month and perhaps the day, or none without the first two.</returns>
    private static List<ColumnProfile> FindDateParts(List<ColumnProfile> columns)
    {
        var parts = new List<ColumnProfile>();
        foreach (var keys in DatePartHeadings)
        {
            if (columns.Find(column => keys.Contains(Headings.ToKey(column.Heading ?? ""))) is not { } part)
            {
                break;
            }

            parts.Add(part);
        }

        return parts.Count >= 2 ? parts : [];
    }

    // An identifier that repeats would make one record of several, so only a true key becomes one. Other columns
    // that are headed like an identifier are kept as the record's source.
    private void ChooseIdentifier(List<ColumnProfile> allColumns)
    {
        var headedAsIdentifier = columns.FindAll(column => GetElement(column) == Element.Identifier);
        var keys = columns.FindAll(column => column.IsKey && HasUniqueSource(column, allColumns));
        var identifier = keys.Find(headedAsIdentifier.Contains) ?? keys.Find(IsLeadingCode) ?? keys.Find(IsPermalink);
        foreach (var column in headedAsIdentifier)
        {
            meanings[column] = new HeadingMeaning(SourceElement);
        }

        if (identifier is not null)
        {
            meanings[identifier] = new HeadingMeaning(Element.Identifier);
        }
    }

    private static bool HasUniqueSource(ColumnProfile column, List<ColumnProfile> allColumns) =>
        allColumns.Count(other => other.Source == column.Source) == 1;

    private bool IsLeadingCode(ColumnProfile column) =>
        column == columns[0]
        && meanings[column] is null
        && column is { HoldsCodes: true, HoldsWords: true, HoldsDates: false };

    private bool IsPermalink(ColumnProfile column) =>
        column is { HoldsLinks: true, Sample.Count: >= MinLinksForKey }
        && GetElement(column) is null or { Name: "relation" };

    // If no heading names a title, the most varied column of short texts becomes it. A series wins a tie.
    private void ChooseTitle()
    {
        if (MapsElement(element => element == Element.Title))
        {
            return;
        }

        var title = columns
            .Where(CouldBeTitle)
            .MaxBy(column => (RateVariety(column), GetElement(column) == Element.Series));
        if (title is not null)
        {
            meanings[title] = new HeadingMeaning(Element.Title);
        }
    }

    private bool CouldBeTitle(ColumnProfile column)
    {
        var holdsText = column is { HoldsWords: true, HoldsLinks: false, HoldsDates: false };
        if (!holdsText || !column.HoldsMostly(value => value.Length < LongTextLength))
        {
            return false;
        }

        var element = GetElement(column);
        return meanings[column] is null || element == Element.Series || element == Element.Description;
    }

    /// <summary>Rates the share of distinct values as 0, 1 or 2, so that small differences are ties.</summary>
    private static double RateVariety(ColumnProfile column)
    {
        var distinctShare = (double)column.Sample.Distinct().Count() / column.Sample.Count;
        return Math.Round(distinctShare * 2);
    }

    private void GuessRestByValues()
    {
        // A derived identifier comes from the mapped columns, so without a key even a reel's number has to be mapped.
        var elementForNumbers = MapsElement(element => element == Element.Identifier) ? null : SourceElement;
        foreach (var column in columns.Where(column => meanings[column] is null))
        {
            meanings[column] = new HeadingMeaning(GuessByValues(column) ?? elementForNumbers);
        }
    }

    private Element? GuessByValues(ColumnProfile column)
    {
        var hasDate = dateParts.Count > 0 || MapsElement(element => element.IsDate);
        if (!hasDate && column.HoldsDates && column.HoldsMostly(value => value.Length >= MinDateLength))
        {
            return Element.Date;
        }

        if (column.HoldsLinks)
        {
            return RelationElement;
        }

        return column.HoldsWords ? Element.Description : null;
    }

    private Element? GetElement(ColumnProfile column) => meanings[column]?.Element;

    private bool MapsElement(Func<Element, bool> matches) => columns.Select(GetElement).OfType<Element>().Any(matches);
}
