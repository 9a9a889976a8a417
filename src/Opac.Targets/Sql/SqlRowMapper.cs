using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>Makes records from the main table's rows, and fetches their child rows for that.</summary>
internal sealed class SqlRowMapper(TableShape shape, SqlStatements statements, SqlSession session, bool keepsRawValues)
{
    private const int KeysPerStatement = 500;

    private readonly RecordMapper mapper = RecordMapper.ForLiveArchive(shape.Settings.Mapping);
    private readonly List<string> mainSources = shape.ListSources(child: null);

    /// <summary>For each row so far that gave no record, the reason.</summary>
    public List<string> RejectionReasons { get; } = [];

    /// <summary>Gives a row as a mapping reads it, without its child rows.</summary>
    public ISourceRecord ToSourceWithoutChildren(SqlRow row) => new RowSourceRecord(mainSources, row);

    public async Task<List<Record>> MapAsync(IEnumerable<SqlRow> rows)
    {
        var records = new List<Record>();
        foreach (var batch in rows.Chunk(KeysPerStatement))
        {
            var childRows = await FetchChildRowsAsync(batch);
            var page = FetchedPage.FromHits(null, batch, row => Map(row, childRows));
            records.AddRange(page.Records);
            RejectionReasons.AddRange(page.UnreadableReasons);
        }

        return records;
    }

    /// <returns>For each child table that the mapping reads, its rows by the text of their parent's key.</returns>
    private async Task<Dictionary<ChildTable, ILookup<string, ISourceRecord>>> FetchChildRowsAsync(SqlRow[] parents)
    {
        var childRows = new Dictionary<ChildTable, ILookup<string, ISourceRecord>>();
        foreach (var child in shape.Settings.Children)
        {
            var sources = shape.ListSources(child);
            if (sources.Count == 0)
            {
                continue;
            }

            var parameters = new SqlParameters();
            var parentKeys = parents.Select(parent => parent.Cells[^1]);
            var rows = await session.ReadAllRowsAsync(
                statements.SelectChildren(child, parentKeys, parameters),
                parameters
            );
            childRows[child] = rows.ToLookup(
                row => GetKeyText(row, sources),
                ISourceRecord (row) => new RowSourceRecord(sources, row)
            );
        }

        return childRows;
    }

    private Record Map(SqlRow row, Dictionary<ChildTable, ILookup<string, ISourceRecord>> childRows)
    {
        var source = new RowSourceRecord(mainSources, row, rule => FindChildRows(row, rule, childRows));
        return mapper.Map(source, keepsRawValues);
    }

    /// <returns>Null for a rule that reads the main table.</returns>
    private IEnumerable<ISourceRecord>? FindChildRows(
        SqlRow parent,
        FieldRule rule,
        Dictionary<ChildTable, ILookup<string, ISourceRecord>> childRows
    )
    {
        if (shape.Settings.Children.Count == 0 || shape.Settings.FindChildTable(rule) is not { } child)
        {
            return null;
        }

        return childRows.TryGetValue(child, out var rowsByKey) ? rowsByKey[GetKeyText(parent, mainSources)] : [];
    }

    // In main and child rows alike, the main table's key follows the sources.
    private static string GetKeyText(SqlRow row, List<string> sources) => row.GetText(sources.Count);

    /// <summary>A row as a mapping reads it.</summary>
    /// <param name="sources">The <c>from</c> that names each of the row's first cells.</param>
    private sealed class RowSourceRecord(
        List<string> sources,
        SqlRow row,
        Func<FieldRule, IEnumerable<ISourceRecord>?>? findChildRows = null
    ) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule)
        {
            var index = sources.IndexOf(from);
            return index >= 0 ? [row.GetText(index)] : [];
        }

        public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => findChildRows?.Invoke(rule);
    }
}
