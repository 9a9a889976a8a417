using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Files.Grids;
using Opac.Targets.Catalogue;

namespace Opac.Import.Files.Tables;

/// <summary>A table with its mapping's columns found.</summary>
internal sealed class MappedTable : IRecordFile
{
    private readonly Dictionary<string, int[]> columnsBySource = [];
    private readonly Dictionary<FieldRule, DayOrder> dayOrders = [];
    private readonly RecordMapper mapper;
    private readonly int columnsRead;
    private readonly CancellationToken cancellation;

    /// <exception cref="OpacException">The table lacks a mapped column.</exception>
    public MappedTable(Table table, IReadOnlyList<FieldRule> rules, CancellationToken cancellation)
    {
        (Table, mapper, this.cancellation) = (table, new RecordMapper(rules), cancellation);
        foreach (var from in rules.SelectMany(rule => rule.Sources))
        {
            columnsBySource[from] = table.ColumnsOf(from);
        }

        columnsRead = columnsBySource.Values.SelectMany(columns => columns).Select(column => column + 1).Append(table.Width).Max();
        var missing = rules.Where(rule => !rule.IsOptional).SelectMany(rule => rule.Sources).Distinct().Where(from => !columnsBySource[from].Any(column => column < table.Width)).ToList();
        if (missing.Count > 0)
        {
            throw new OpacException($"{table.Path} lacks the mapped column{(missing.Count == 1 ? "" : "s")} '{string.Join("', '", missing)}'. {Found(table)}");
        }
    }

    public Table Table { get; }

    public string Path => Table.Path;

    public string Description => Table.Description;

    public string Unit => "row";

    public IReadOnlyList<string> Doubts => Table.Doubts;

    /// <summary>The file, read as the catalogue's settings and mapping suggest.</summary>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static Table TableFor(string path, LocalCatalogue catalogue, CancellationToken cancellation) =>
        Table.Open(path, catalogue.Settings, [.. catalogue.Definition.Mapping.SelectMany(rule => rule.Sources)], cancellation);

    /// <summary>Without a mapping, columns that are headed with an element's name fill that element.</summary>
    public static List<FieldRule> RulesByHeading(Table table, ElementSet elements) =>
    [
        .. from heading in table.Headings?.All.Distinct() ?? []
           from element in elements.All
           where Headings.Key(heading) is var key && (key == Headings.Key(element.Name) || key == Headings.Key("dc" + element.Name))
           select new FieldRule { To = element, From = [heading] },
    ];

    /// <exception cref="OpacException">The table lacks a mapped column.</exception>
    public static MappedTable Of(Table table, TargetDefinition catalogue, ElementSet elements, CancellationToken cancellation) =>
        catalogue.Mapping.Any(rule => rule.From.Length > 0) ? new MappedTable(table, catalogue.Mapping, cancellation)
        : RulesByHeading(table, elements) is [_, ..] own ? new MappedTable(table, [.. own, .. catalogue.Mapping], cancellation)
        : throw new OpacException($"The archive '{catalogue.Id}' maps no column, and no heading of {table.Path} names a Dublin Core element. "
            + $"{Found(table)} Add a <mapping>, or have one guessed with: opac target add");

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        var passedOver = new Queue<ReadResult>();
        void PassOver(Row row) => passedOver.Enqueue(new ReadResult(row.Number)
        {
            Warnings = [("row passed over", $"'{CleanText.Excerpt(string.Join(' ', row.Cells))}' is taken for a title or note, not a record.")],
            Unread = row.Cells,
        });

        foreach (var row in Table.Rows(progress, PassOver))
        {
            while (passedOver.TryDequeue(out var note))
            {
                yield return note;
            }

            var reading = ReadResult.Of(row.Number, warn => Map(row, warn, keepsRawValues));
            yield return reading.Record is null ? reading with { Row = row } : row.Swallowed.Count > 0 ? reading with { Unread = row.Swallowed } : reading;
        }

        foreach (var note in passedOver)
        {
            yield return note;
        }
    }

    private Record Map(Row row, Action<string, string> warn, bool keepsRawValues)
    {
        if (row.Doubt is var (kind, text))
        {
            warn(kind, text);
        }

        if (row.Fault is not null)
        {
            throw new RecordRejectedException(row.Fault);
        }

        if (Table.Headings is not null && row.Cells.Count > columnsRead && row.Cells.Skip(columnsRead).FirstOrDefault(cell => !string.IsNullOrWhiteSpace(cell)) is { } extra)
        {
            warn("more cells than headings", $"it has {row.Cells.Count} cells for {Table.Width} headings; those from '{CleanText.Excerpt(extra, 30)}' on are not read.");
        }

        return mapper.Map(new SourceRow(this, row, warn), keepsRawValues);
    }

    private static string Found(Table table) => table.Headings is null
        ? $"It has {Plural.Of(table.Width, "column")} ({table.Description})."
        : $"Its headings are: {string.Join(", ", table.Headings.All.Where(heading => heading != "").Take(60).Select(heading => CleanText.Excerpt(heading)))} ({table.Description}).";

    // A column that proves both orders proves neither.
    private DayOrder DayOrderOf(FieldRule rule)
    {
        if (!dayOrders.TryGetValue(rule, out var order))
        {
            var shown = Table.Rows().SelectMany(row => DatesIn(row, rule)).Select(date => TypedDates.OrderShownBy(date.Text)).Where(one => one != DayOrder.Unknown);
            dayOrders[rule] = order = shown.Distinct().Take(2).ToList() is [var only] ? only : DayOrder.Unknown;
        }

        return order;
    }

    private List<Field> DatesIn(Row row, FieldRule rule)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return FieldValues.Of(rule, new SourceRow(this, row, (_, _) => { }));
        }
        catch (RecordRejectedException)
        {
            // Reported when the row itself is mapped.
            return [];
        }
    }

    private sealed class SourceRow(MappedTable table, Row row, Action<string, string> warn) : ISourceRecord
    {
        public IReadOnlyList<string> Values(string from, FieldRule rule) => Array.ConvertAll(table.columnsBySource[from], column => column < row.Cells.Count ? row.Cells[column] : "");

        public DayOrder DayOrderOf(FieldRule rule) => table.DayOrderOf(rule);

        public void Warn(string kind, string message) => warn(kind, message);
    }
}
