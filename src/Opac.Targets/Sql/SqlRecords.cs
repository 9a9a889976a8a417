using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>Makes records of a main table's rows, fetching their child rows.</summary>
internal sealed class SqlRecords(TableShape shape, SqlStatements statements, SqlSession session, bool keepsRawValues)
{
    private const int KeysAtOnce = 500;

    private readonly RecordMapper mapper = RecordMapper.ForLiveArchive(shape.Settings.Mapping);
    private readonly List<string> sources = shape.Sources(null);

    /// <summary>Why rows gave no record.</summary>
    public List<string> Unreadable { get; } = [];

    /// <summary>The row without its children.</summary>
    public ISourceRecord Bare(SqlRow row) => new Source(sources, row, null);

    public async Task<List<Record>> MapAsync(IEnumerable<SqlRow> rows)
    {
        var records = new List<Record>();
        foreach (var batch in rows.Chunk(KeysAtOnce))
        {
            var children = new Dictionary<ChildTable, ILookup<string, ISourceRecord>>();
            foreach (var child in shape.Settings.Children.Where(child => shape.Sources(child).Count > 0))
            {
                var (values, own) = (new SqlValues(), shape.Sources(child));
                var found = await session.RowsAsync(statements.Children(child, batch.Select(row => row.Cells[^1]), values), values);
                children[child] = found.ToLookup(row => row.Text(own.Count), ISourceRecord (row) => new Source(own, row, null));
            }

            IEnumerable<ISourceRecord>? Groups(SqlRow row, FieldRule rule) =>
                shape.Settings.Children.Count > 0 && shape.Settings.ChildOf(rule) is { } child ? children.GetValueOrDefault(child)?[row.Text(sources.Count)] ?? [] : null;
            var page = FetchedPage.FromHits(null, batch, row => mapper.Map(new Source(sources, row, rule => Groups(row, rule)), keepsRawValues));
            records.AddRange(page.Records);
            Unreadable.AddRange(page.UnreadableReasons);
        }

        return records;
    }

    private sealed class Source(List<string> sources, SqlRow row, Func<FieldRule, IEnumerable<ISourceRecord>?>? groups) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) => sources.IndexOf(from) is >= 0 and var index ? [row.Text(index)] : [];

        public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => groups?.Invoke(rule);
    }
}
