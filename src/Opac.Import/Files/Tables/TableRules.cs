using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Tables;

/// <summary>Compares a mapping with the columns that one table has.</summary>
internal sealed class TableRules(Table table, IReadOnlyList<FieldRule> mapping)
{
    private const int MaxHeadingsListed = 60;

    public IReadOnlyList<FieldRule> Mapping => mapping;

    /// <summary>The mapped columns that the table lacks, optional ones too.</summary>
    public List<string> AbsentColumns => ListAbsentColumns(mapping);

    /// <summary>The columns that the table lacks, though the mapping does not mark them as optional.</summary>
    public List<string> MissingColumns => ListAbsentColumns(mapping.Where(rule => !rule.IsOptional));

    private IEnumerable<FieldRule> IdentifierRules =>
        mapping.Where(rule => rule.To == Element.Identifier && rule.From.Length > 0);

    private bool HasIdentifierColumn => IdentifierRules.Any(HasColumns);

    /// <summary>Words some columns for a message, as in "columns 'Title', 'Date'".</summary>
    public static string NameColumns(IReadOnlyCollection<string> names) =>
        $"{(names.Count == 1 ? "column" : "columns")} '{string.Join("', '", names)}'";

    public static string DescribeColumns(Table table)
    {
        if (table.Headings is null)
        {
            return $"It has {Plural.Of(table.Width, "column")} ({table.Description}).";
        }

        var headings = table.Headings.All.Where(heading => heading != "").Take(MaxHeadingsListed);
        var list = string.Join(", ", headings.Select(heading => CleanText.Excerpt(heading)));
        return $"Its headings are: {list} ({table.Description}).";
    }

    /// <exception cref="OpacException">The table lacks a column that whole records need in that mode.</exception>
    public void CheckWholeRecords(ReadMode mode)
    {
        var missing = MissingColumns;
        var canIdentifyRecords = HasIdentifierColumn || !IdentifierRules.Any();
        if (missing.Count == 0 || (mode == ReadMode.WholeRecordsFromAnyColumns && canIdentifyRecords))
        {
            return;
        }

        var message = $"{table.Path} lacks the mapped {NameColumns(missing)}. {DescribeColumns(table)}";
        throw HasIdentifierColumn ? new MissingColumnsException(message) : new OpacException(message);
    }

    /// <summary>Works out which values the table's columns replace in the stored records.</summary>
    /// <exception cref="OpacException">The table cannot update records, or not without losing other values.</exception>
    public UpdateScope PlanUpdate()
    {
        var identifierRule = RequireIdentifierRule();
        var given = mapping.Where(rule => rule.From.Length > 0 && HasColumns(rule)).ToList();
        RequireWholeRules(given);

        // The column that only says which record is meant must not take the place of its other identifiers.
        if (IdentifierRules.Count(HasColumns) == 1)
        {
            given.Remove(identifierRule);
        }

        if (given.Count == 0)
        {
            throw new OpacException(
                $"{table.Path} has no mapped column besides the identifier, so it updates nothing. "
                    + DescribeColumns(table)
            );
        }

        var scope = UpdateScope.OfRules(mapping, given);
        RequireNoOverwrittenRules(scope);
        return scope;
    }

    /// <summary>
    /// Chooses the rules that read an update: those with their columns, and their elements' fixed values.
    /// </summary>
    public List<FieldRule> ChooseUpdateRules(UpdateScope scope) =>
        [.. mapping.Where(rule => rule.From.Length > 0 ? HasColumns(rule) : scope.Elements.Contains(rule.To))];

    /// <summary>Lists the headings of the columns that no rule reads.</summary>
    public List<string> ListUnmappedHeadings()
    {
        var mapped = mapping.SelectMany(rule => rule.Sources).SelectMany(table.FindColumns).ToHashSet();
        var unmapped = table.Headings?.All.Where((heading, column) => heading != "" && !mapped.Contains(column)) ?? [];
        return [.. unmapped.Take(MaxHeadingsListed).Select(heading => CleanText.Excerpt(heading))];
    }

    private FieldRule RequireIdentifierRule()
    {
        if (IdentifierRules.FirstOrDefault(HasColumns) is { } rule)
        {
            return rule;
        }

        var missing = ListAbsentColumns(IdentifierRules.Take(1));
        var lack = missing.Count > 0 ? $"lacks the {NameColumns(missing)}" : "has no column that is mapped to it";
        throw new OpacException(
            $"An update finds each record by its identifier, but {table.Path} {lack}. {DescribeColumns(table)}"
        );
    }

    /// <summary>Refuses a table that has some of the columns that are joined into one value, but not all.</summary>
    private void RequireWholeRules(List<FieldRule> given)
    {
        // A column that a whole rule reads is there for that rule's sake, and the others' elements stay as they are.
        var usedColumns = given.SelectMany(rule => rule.Sources).ToHashSet();
        foreach (var rule in mapping.Except(given))
        {
            if (rule.Sources.Any(source => table.HasColumn(source) && !usedColumns.Contains(source)))
            {
                throw new OpacException(
                    $"{table.Path} lacks the {NameColumns(ListAbsentColumns([rule]))}. A value of {rule.To} is made "
                        + $"of the {NameColumns([.. rule.Sources])}, so an update needs all of them or none."
                );
            }
        }
    }

    private void RequireNoOverwrittenRules(UpdateScope scope)
    {
        if (scope.OverwrittenRules is not [var first, ..])
        {
            return;
        }

        var missing = ListAbsentColumns(scope.OverwrittenRules.Where(rule => rule.To == first.To));
        throw new OpacException(
            $"{table.Path} would replace all values of {first.To}, also those from the {NameColumns(missing)}, "
                + "which it lacks. An update needs all the columns that fill an element, or none."
        );
    }

    private List<string> ListAbsentColumns(IEnumerable<FieldRule> rules) =>
        [.. rules.SelectMany(rule => rule.Sources).Distinct().Where(source => !table.HasColumn(source))];

    private bool HasColumns(FieldRule rule) => rule.Sources.All(table.HasColumn);
}
