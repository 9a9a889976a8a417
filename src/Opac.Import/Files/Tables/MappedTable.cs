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
    private const int CellExcerptLength = 30;

    private readonly Dictionary<string, int[]> columnsBySource = [];
    private readonly Dictionary<FieldRule, DayOrder> dayOrderByRule = [];
    private readonly IReadOnlyList<FieldRule> rules;
    private readonly RecordMapper mapper;
    private readonly CancellationToken cancellation;

    // The width of the table, or more if the mapping names a column past the last heading by its number.
    private readonly int readWidth;

    private MappedTable(Table table, TableRules tableRules, UpdateScope? scope, CancellationToken cancellation)
    {
        Table = table;
        Rules = tableRules;
        Scope = scope;
        rules = scope is null ? tableRules.Mapping : tableRules.ChooseUpdateRules(scope);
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

    public TableRules Rules { get; }

    /// <summary>Which stored values the rows replace, or null if they are whole records.</summary>
    public UpdateScope? Scope { get; }

    public string Path => Table.Path;

    public string Description => Table.Description;

    public string Unit => "row";

    public IReadOnlyList<string> Warnings => [.. Table.Warnings, .. WarnOfUnmappedColumns()];

    /// <summary>Opens a file as a table, in the way that the catalogue's settings and mapping suggest.</summary>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static Table OpenTable(
        string path,
        LocalCatalogue catalogue,
        CancellationToken cancellation,
        long maxTextBytes = long.MaxValue
    )
    {
        var sources = catalogue.Definition.Mapping.SelectMany(rule => rule.Sources).ToList();
        return Table.Open(path, catalogue.Settings, sources, cancellation, maxTextBytes);
    }

    /// <summary>Applies a catalogue's mapping to a table.</summary>
    /// <exception cref="OpacException">The table lacks a mapped column, or no column is mapped.</exception>
    public static MappedTable Create(
        Table table,
        TargetDefinition catalogue,
        ElementSet elements,
        CancellationToken cancellation,
        ReadMode mode = ReadMode.WholeRecords
    )
    {
        var rules = new TableRules(table, ChooseRules(table, catalogue, elements));
        if (mode == ReadMode.Update)
        {
            return new MappedTable(table, rules, rules.PlanUpdate(), cancellation);
        }

        rules.CheckWholeRecords(mode);
        return new MappedTable(table, rules, scope: null, cancellation);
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

    /// <summary>Whether the table has a column that is mapped to an element.</summary>
    public bool Fills(Element element) =>
        rules.Where(rule => rule.To == element).SelectMany(rule => rule.From).Any(Table.HasColumn);

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        // The rows that the table skips wait here, so that all results come in the order of the file.
        var skippedRows = new Queue<Row>();
        var fewestCells = Table.Header?.Cells.Count;
        foreach (var row in Table.ReadRows(progress, skippedRows.Enqueue))
        {
            while (skippedRows.TryDequeue(out var skipped))
            {
                yield return WithCutSign(WarnOfSkippedRow(skipped), skipped, fewestCells);
            }

            yield return WithCutSign(ReadRow(row, keepsRawValues), row, fewestCells);
            if (row.Error is null)
            {
                fewestCells = Math.Min(fewestCells ?? int.MaxValue, row.Cells.Count);
            }
        }

        foreach (var skipped in skippedRows)
        {
            yield return WithCutSign(WarnOfSkippedRow(skipped), skipped, fewestCells);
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
                    + $"{TableRules.DescribeColumns(table)} Add a <mapping>, or have one guessed with: opac target add"
            );
        }

        return [.. headingRules, .. catalogue.Mapping];
    }

    private static bool NamesElement(string heading, Element element)
    {
        var key = Headings.ToKey(heading);
        return key == Headings.ToKey(element.Name) || key == Headings.ToKey("dc" + element.Name);
    }

    // A mistyped heading in an update would otherwise leave its correction undone in silence.
    private IEnumerable<string> WarnOfUnmappedColumns()
    {
        if (Scope is not null && Rules.ListUnmappedHeadings() is { Count: > 0 } headings)
        {
            yield return $"the mapping does not read its {TableRules.NameColumns(headings)}.";
        }
    }

    /// <param name="fewestCells">The fewest cells that the header or an earlier row has, if there is one.</param>
    private ReadResult WithCutSign(ReadResult result, Row row, int? fewestCells)
    {
        if (FindCutSign(row, fewestCells) is not { } sign)
        {
            return result;
        }

        return result with
        {
            Cut = sign,
            Row = row,
            PossibleIdentifiers = result.Record is null ? [.. row.Cells, .. row.SwallowedCells] : row.SwallowedCells,
        };
    }

    private CutSign? FindCutSign(Row row, int? fewestCells)
    {
        if (row.Damage is { } damage)
        {
            return CutSign.Certain(damage);
        }

        if (!row.IsUnended || row.Error is not null || HeaderFinder.IsComment(row))
        {
            return null;
        }

        if (row.Cells.Count < fewestCells)
        {
            var cells = Plural.Of(row.Cells.Count, "cell");
            var cause = $"it has no line end, and {cells} where the rows before have {fewestCells}.";
            return new CutSign(CutCertainty.Likely, cause);
        }

        var lastColumn = row.Cells.Count - 1;
        var rulesAtEnd = rules.Where(rule => rule.Sources.Any(ReadsToEnd));
        return new CutSign(CutCertainty.Possible, "it has no line end")
        {
            Elements = rulesAtEnd.Select(rule => rule.To).ToHashSet(),
            LastCell = CleanText.Of(row.Cells[lastColumn]),
        };

        bool ReadsToEnd(string source) => columnsBySource[source].Any(column => column >= lastColumn);
    }

    private static ReadResult WarnOfSkippedRow(Row row)
    {
        if (row.IsEmpty)
        {
            return new ReadResult(row.Number);
        }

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

        if (Scope is not null)
        {
            result = result.AsUpdate(Scope) with { Row = row };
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
