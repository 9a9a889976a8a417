using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Import.Files.Tables;

/// <summary>Reads the rows of a table as records, by a mapping whose columns have been found in it.</summary>
internal sealed class MappedTable : IRecordFile
{
    private const int MaxHeadingsListed = 60;
    private const int CellExcerptLength = 30;

    private readonly Dictionary<string, int[]> columnsBySource = [];
    private readonly Dictionary<FieldRule, DayOrder> dayOrderByRule = [];
    private readonly RecordMapper mapper;
    private readonly CancellationToken cancellation;

    // The width of the table, or more if the mapping names a column past the last heading by its number.
    private readonly int readWidth;

    private MappedTable(Table table, IReadOnlyList<FieldRule> rules, CancellationToken cancellation)
    {
        Table = table;
        mapper = new RecordMapper(rules);
        this.cancellation = cancellation;
        foreach (var source in rules.SelectMany(rule => rule.Sources))
        {
            columnsBySource[source] = table.FindColumns(source);
        }

        var lastMappedColumn = columnsBySource.Values.SelectMany(columns => columns).DefaultIfEmpty(-1).Max();
        readWidth = Math.Max(table.Width, lastMappedColumn + 1);
    }

    public Table Table { get; }

    public string Path => Table.Path;

    public string Description => Table.Description;

    public string Unit => "row";

    public IReadOnlyList<string> Warnings => Table.Warnings;

    /// <summary>Opens a file as a table, in the way that the catalogue's settings and mapping suggest.</summary>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static Table OpenTable(string path, LocalCatalogue catalogue, CancellationToken cancellation)
    {
        var sources = catalogue.Definition.Mapping.SelectMany(rule => rule.Sources).ToList();
        return Table.Open(path, catalogue.Settings, sources, cancellation);
    }

    /// <summary>Applies a catalogue's mapping to a table.</summary>
    /// <exception cref="OpacException">The table lacks a mapped column, or no column is mapped.</exception>
    public static MappedTable Create(
        Table table,
        TargetDefinition catalogue,
        ElementSet elements,
        CancellationToken cancellation
    )
    {
        var rules = ChooseRules(table, catalogue, elements);
        var mappedTable = new MappedTable(table, rules, cancellation);
        mappedTable.CheckRequiredColumns(rules);
        return mappedTable;
    }

    /// <summary>
    /// Creates the rules for a catalogue that maps no column: each column that is headed with an element's name fills
    /// that element.
    /// </summary>
    public static List<FieldRule> CreateRulesFromHeadings(Table table, ElementSet elements)
    {
        var rules = new List<FieldRule>();
        foreach (var heading in table.Headings?.All.Distinct() ?? [])
        {
            foreach (var element in elements.All.Where(element => NamesElement(heading, element)))
            {
                rules.Add(new FieldRule { To = element, From = [heading] });
            }
        }

        return rules;
    }

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        // The rows that the table skips wait here, so that all results come in the order of the file.
        var skippedRows = new Queue<Row>();
        foreach (var row in Table.ReadRows(progress, skippedRows.Enqueue))
        {
            while (skippedRows.TryDequeue(out var skipped))
            {
                yield return WarnOfSkippedRow(skipped);
            }

            yield return ReadRow(row, keepsRawValues);
        }

        foreach (var skipped in skippedRows)
        {
            yield return WarnOfSkippedRow(skipped);
        }
    }

    private static IReadOnlyList<FieldRule> ChooseRules(Table table, TargetDefinition catalogue, ElementSet elements)
    {
        if (catalogue.Mapping.Any(rule => rule.From.Length > 0))
        {
            return catalogue.Mapping;
        }

        var headingRules = CreateRulesFromHeadings(table, elements);
        if (headingRules.Count == 0)
        {
            throw new OpacException(
                $"The archive '{catalogue.Id}' maps no column, "
                    + $"and no heading of {table.Path} names a Dublin Core element. "
                    + $"{DescribeColumns(table)} Add a <mapping>, or have one guessed with: opac target add"
            );
        }

        return [.. headingRules, .. catalogue.Mapping];
    }

    private static bool NamesElement(string heading, Element element)
    {
        var key = Headings.ToKey(heading);
        return key == Headings.ToKey(element.Name) || key == Headings.ToKey("dc" + element.Name);
    }

    private void CheckRequiredColumns(IReadOnlyList<FieldRule> rules)
    {
        var requiredSources = rules.Where(rule => !rule.IsOptional).SelectMany(rule => rule.Sources).Distinct();
        var missing = requiredSources.Where(source => !HasColumn(source)).ToList();
        if (missing.Count > 0)
        {
            var noun = missing.Count == 1 ? "column" : "columns";
            var names = string.Join("', '", missing);
            throw new OpacException($"{Path} lacks the mapped {noun} '{names}'. {DescribeColumns(Table)}");
        }
    }

    private bool HasColumn(string source) => columnsBySource[source].Any(column => column < Table.Width);

    private static string DescribeColumns(Table table)
    {
        if (table.Headings is null)
        {
            return $"It has {Plural.Of(table.Width, "column")} ({table.Description}).";
        }

        var headings = table.Headings.All.Where(heading => heading != "").Take(MaxHeadingsListed);
        var list = string.Join(", ", headings.Select(heading => CleanText.Excerpt(heading)));
        return $"Its headings are: {list} ({table.Description}).";
    }

    private static ReadResult WarnOfSkippedRow(Row row)
    {
        var excerpt = CleanText.Excerpt(string.Join(' ', row.Cells));
        var warning = new ReadWarning("row passed over", $"'{excerpt}' is taken for a title or note, not a record.");
        return new ReadResult(row.Number) { Warnings = [warning], PossibleIdentifiers = row.Cells };
    }

    private ReadResult ReadRow(Row row, bool keepsRawValues)
    {
        var result = ReadResult.FromMapping(row.Number, warn => Map(row, warn, keepsRawValues));
        if (result.Record is null)
        {
            return result with { Row = row };
        }

        return row.SwallowedCells.Count > 0 ? result with { PossibleIdentifiers = row.SwallowedCells } : result;
    }

    private Record Map(Row row, Action<string, string> warn, bool keepsRawValues)
    {
        if (row.Warning is { } warning)
        {
            warn(warning.Kind, warning.Text);
        }

        if (row.Error is not null)
        {
            throw new RecordRejectedException(row.Error);
        }

        if (FindSurplusCell(row) is { } surplus)
        {
            var excerpt = CleanText.Excerpt(surplus, CellExcerptLength);
            warn(
                "more cells than headings",
                $"it has {row.Cells.Count} cells for {Table.Width} headings; those from '{excerpt}' on are not read."
            );
        }

        return mapper.Map(new SourceRow(this, row, warn), keepsRawValues);
    }

    /// <summary>Finds the first filled cell that lies past the headings and past all mapped columns.</summary>
    private string? FindSurplusCell(Row row)
    {
        if (Table.Headings is null || row.Cells.Count <= readWidth)
        {
            return null;
        }

        return row.Cells.Skip(readWidth).FirstOrDefault(cell => !string.IsNullOrWhiteSpace(cell));
    }

    private DayOrder GetDayOrder(FieldRule rule)
    {
        if (!dayOrderByRule.TryGetValue(rule, out var order))
        {
            order = DetectDayOrder(rule);
            dayOrderByRule[rule] = order;
        }

        return order;
    }

    /// <summary>
    /// Searches the whole table for dates that show whether the day or the month comes first. A column that proves both
    /// orders proves neither.
    /// </summary>
    private DayOrder DetectDayOrder(FieldRule rule)
    {
        var provenOrder = DayOrder.Unknown;
        foreach (var date in Table.ReadRows().SelectMany(row => ReadDates(row, rule)))
        {
            var order = TypedDates.InferDayOrder(date.Text);
            if (provenOrder == DayOrder.Unknown)
            {
                provenOrder = order;
            }
            else if (order != DayOrder.Unknown && order != provenOrder)
            {
                return DayOrder.Unknown;
            }
        }

        return provenOrder;
    }

    private List<Field> ReadDates(Row row, FieldRule rule)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return FieldValues.Read(rule, new SourceRow(this, row, warn: (_, _) => { }));
        }
        catch (RecordRejectedException)
        {
            // The rejection is reported when the row itself is mapped.
            return [];
        }
    }

    /// <summary>Presents one row to the mapping.</summary>
    private sealed class SourceRow(MappedTable table, Row row, Action<string, string> warn) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) =>
            Array.ConvertAll(table.columnsBySource[from], GetCell);

        public DayOrder InferDayOrder(FieldRule rule) => table.GetDayOrder(rule);

        public void Warn(string kind, string message) => warn(kind, message);

        private string GetCell(int column) => column < row.Cells.Count ? row.Cells[column] : "";
    }
}
