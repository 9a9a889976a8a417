using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Sql;

/// <summary>One search of a database. It counts, sorts and pages the rows that are certainly hits; the Matcher judges the doubtful ones.</summary>
internal sealed class SqlSearch
{
    // So few rows are simply fetched, which takes one pass over the table instead of three.
    private const int FewRows = 200;

    private readonly TableShape shape;
    private readonly SqlSession session;
    private readonly TargetRequest request;
    private readonly string language;
    private readonly int block;
    private readonly SqlStatements statements;
    private readonly SqlRecords records;
    private readonly TargetHitsBuilder hits;

    public SqlSearch(TableShape shape, SqlSession session, TargetRequest request, string language, int block)
    {
        (this.shape, this.session, this.request, this.language, this.block) = (shape, session, request, language, block);
        statements = new SqlStatements(shape, request.Query, language);
        records = new SqlRecords(shape, statements, session, keepsRawValues: request.Explanation is not null);
        hits = new TargetHitsBuilder(request, language);
    }

    private int Cap => shape.Settings.Limits.FetchCap;

    public async Task<TargetHits> RunAsync()
    {
        var sortsByChild = SortRules().Exists(rule => shape.Settings.ChildOf(rule) is not null);
        var most = sortsByChild ? Cap : Math.Min(FewRows, Cap);
        var (candidates, isAll) = await session.FirstRowsAsync(statements.Candidates(most + 1), statements.Values, most);
        var (total, skipped) = (0L, 0);
        if (isAll || sortsByChild)
        {
            hits.Add(await CheckAsync(candidates, isAll), sorted: true);
            total = hits.Count;
        }
        else
        {
            var (doubtful, isAllDoubtful) = statements.HasDoubts ? await session.FirstRowsAsync(statements.Doubtful(Cap + 1), statements.Values, Cap) : ([], true);
            var (accepted, sure) = (await CheckAsync(doubtful, isAllDoubtful), await session.CountAsync(statements.Count, statements.Values));
            total = sure + accepted.Count;
            skipped = request.Count == 0 ? 0 : await PageAsync(sure, accepted);
        }

        if (records.Unreadable is [var reason, ..])
        {
            hits.MarkPartial($"{Plural.Of(records.Unreadable.Count, "row")} could not be read: {reason}", spoilsTotal: true);
        }

        return hits.Build(total, skipped);
    }

    private List<FieldRule> SortRules() =>
        [.. shape.Settings.Mapping.Where(rule => request.Sort == SortOrder.Title ? Element.Title.Covers(rule.To) : request.Sort != SortOrder.Relevance && rule.To.IsDate)];

    private async Task<List<Record>> CheckAsync(List<SqlRow> rows, bool isAll)
    {
        var matcher = new Matcher(language);
        var accepted = (await records.MapAsync(rows)).FindAll(record => matcher.Matches(request.Query, record));
        request.Explanation?.Enqueue($"Here: checked {Plural.Of(rows.Count, "row")} for {request.Query}, and kept {accepted.Count}.");
        if (!isAll)
        {
            var limit = rows.Count == Cap ? FormattableString.Invariant($"the fetch cap is {Cap:N0}") : "an answer may have 16 MB";
            var all = await session.CountAsync(statements.CountCandidates, statements.Values);
            hits.MarkPartial(FormattableString.Invariant($"Of {all:N0} possible hits, only {rows.Count:N0} that the database cannot judge were checked: {limit}."), spoilsTotal: true);
        }

        return accepted;
    }

    /// <returns>How many hits were left out before the first.</returns>
    private async Task<int> PageAsync(long sure, List<Record> accepted)
    {
        var isRanked = request.Sort == SortOrder.Relevance;
        var end = (int)Math.Min(Math.Min(request.Count + (long)block - 1, int.MaxValue) / block * block, sure);
        var start = isRanked || accepted.Count == 0 ? Math.Min(request.Skip - (request.Skip % block), end) : 0;
        if (end - start > Math.Max(Cap, Limits.PageSize + (2 * block)))
        {
            (end, accepted) = (start + Cap, []);
            hits.MarkPartial(FormattableString.Invariant($"Only the first {end:N0} of its {sure:N0} hits could be fetched: the fetch cap is {Cap:N0}."), spoilsTotal: false);
        }

        var page = await records.MapAsync(end == start ? []
            : statements.Page(request.Sort, start, end - start) is { } statement ? await session.RowsAsync(statement, statements.Values) : (await FirstSortedAsync(end)).Skip(start));
        if (isRanked)
        {
            page.Chunk(block).ToList().ForEach(batch => hits.Add(batch, sorted: true));
            hits.Add(end == sure ? accepted : [], sorted: true);
        }
        else
        {
            // Past the rows fetched, it is unknown what comes before an accepted one.
            Hit Key(Record record) => Hit.FromRecord(record, 0, language);
            hits.Add([.. page.Concat(accepted).OrderBy(Key, request.Sort).Take(end == sure ? int.MaxValue : page.Count)], sorted: false);
        }

        return start;
    }

    // No database knows our order of titles, or of dates that are typed as text.
    private async Task<IEnumerable<SqlRow>> FirstSortedAsync(int count)
    {
        var (rules, read) = (SortRules(), 0L);
        var lastFirst = new PriorityQueue<SqlRow, Hit>(request.Sort.LastFirst);
        await foreach (var row in session.StreamAsync(statements.AllSure, statements.Values))
        {
            if (++read % 1024 == 0 && !request.Deadline.Allows(TimeSpan.Zero))
            {
                hits.MarkPartial(FormattableString.Invariant($"Only the first {read:N0} of its hits could be sorted: the time-out was near."), spoilsTotal: false);
                break;
            }

            var keys = new Record("", rules.SelectMany(rule => RecordMapper.MapFields(rule, records.Bare(row))));
            lastFirst.Enqueue(row, new Hit(read, DateKey: keys.Date?.SortKey, TitleSortKey: TitleKey.Of(keys.Title, language)));
            if (lastFirst.Count > count)
            {
                lastFirst.Dequeue();
            }
        }

        request.Explanation?.Enqueue($"Here: sorted {Plural.Of(read, "row")} by {request.Sort}.");
        return lastFirst.UnorderedItems.OrderByDescending(item => item.Priority, request.Sort.LastFirst).Select(item => item.Element);
    }
}
