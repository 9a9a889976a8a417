using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Sql;

/// <summary>
/// One search of a database. The database counts, sorts and pages the rows that are sure hits. The undecided rows are
/// fetched, and the Matcher checks them.
/// </summary>
internal sealed class SqlSearch
{
    // So few candidates are simply fetched, which takes one pass over the table instead of three.
    private const int FewRows = 200;
    private const int RowsBetweenDeadlineChecks = 1024;

    private readonly TableShape shape;
    private readonly SqlSession session;
    private readonly TargetRequest request;
    private readonly string language;
    private readonly int blockSize;
    private readonly SqlStatements statements;
    private readonly SqlRowMapper rowMapper;
    private readonly TargetHitsBuilder hits;

    /// <param name="blockSize">
    /// Sure hits are fetched and ranked in blocks of this size, so that their order is the same for every page.
    /// </param>
    public SqlSearch(
        TableShape shape,
        SqlSession session,
        TargetRequest request,
        string language,
        int blockSize,
        RunningTimeValues runningTimes
    )
    {
        this.shape = shape;
        this.session = session;
        this.request = request;
        this.language = language;
        this.blockSize = blockSize;
        statements = new SqlStatements(shape, request.Query, language, runningTimes);
        rowMapper = new SqlRowMapper(shape, statements, session, keepsRawValues: request.Explanation is not null);
        hits = new TargetHitsBuilder(request, language);
    }

    private int FetchCap => shape.Settings.Limits.FetchCap;

    private bool IsRanked => request.Sort == SortOrder.Relevance;

    private QueryRanking Ranking => field ??= request.Scoring?.Ranking ?? QueryRanking.For(request.Query, language);

    public async Task<TargetHits> RunAsync()
    {
        // Only whole records can be sorted by the values of a child table.
        var sortsByChild = ListSortRules().Exists(rule => shape.Settings.FindChildTable(rule) is not null);
        var maxRows = sortsByChild ? FetchCap : Math.Min(FewRows, FetchCap);
        var statement = statements.SelectCandidates(maxRows + 1);
        var candidates = await session.ReadFirstRowsAsync(statement, statements.Parameters, maxRows);
        if (candidates.IsComplete || sortsByChild)
        {
            hits.Add(await CheckRowsAsync(candidates), sortsBatch: true);
            return Finish(hits.Count, skipped: 0);
        }

        var checkedHits = await CheckRowsAsync(await FetchUndecidedRowsAsync());
        var sureCount = await session.CountAsync(statements.CountSure, statements.Parameters);
        var skipped = request.End == 0 ? 0 : await AddPageAsync(sureCount, checkedHits);
        return Finish(sureCount + checkedHits.Count, skipped);
    }

    private TargetHits Finish(long total, int skipped)
    {
        var reasons = rowMapper.RejectionReasons;
        if (reasons.Count > 0)
        {
            hits.MarkPartial(PartialReason.UnreadableRows(reasons.Count, reasons[0]), spoilsTotal: true);
        }

        if (statements.MissesSpellings)
        {
            hits.MarkPartial(PartialReason.SpellingsNotIndexed, spoilsTotal: true);
        }

        return hits.Build(total, skipped);
    }

    /// <summary>Lists the rules that give the values by which the hits are to be sorted.</summary>
    private List<FieldRule> ListSortRules()
    {
        if (IsRanked)
        {
            return [];
        }

        if (request.Sort == SortOrder.Title)
        {
            return [.. shape.Settings.Mapping.Where(rule => Element.Title.Covers(rule.To))];
        }

        return [.. shape.Settings.Mapping.Where(rule => rule.To.IsDate)];
    }

    private async Task<FirstRows> FetchUndecidedRowsAsync()
    {
        if (!statements.MayLeaveRowsUndecided)
        {
            return new FirstRows([], IsComplete: true);
        }

        var statement = statements.SelectUndecided(FetchCap + 1);
        return await session.ReadFirstRowsAsync(statement, statements.Parameters, FetchCap);
    }

    /// <returns>The records of those rows that the Matcher finds to be hits.</returns>
    private async Task<List<Record>> CheckRowsAsync(FirstRows fetched)
    {
        var matcher = new Matcher(language);
        var records = await rowMapper.MapAsync(fetched.Rows);
        var checkedHits = records.FindAll(record => matcher.Matches(request.Query, record));

        var rowCount = fetched.Rows.Count;
        request.Explanation?.Enqueue(
            $"Here: checked {Plural.Of(rowCount, "row")} for {request.Query}, and kept {checkedHits.Count}."
        );
        if (!fetched.IsComplete)
        {
            await ReportUncheckedRowsAsync(rowCount);
        }

        return checkedHits;
    }

    private async Task ReportUncheckedRowsAsync(int checkedCount)
    {
        var reachedCap = checkedCount == FetchCap;
        var limit = reachedCap ? StopReasons.FetchCapReached(FetchCap) : StopReasons.AnswerTooLarge;
        var candidateCount = await session.CountAsync(statements.CountCandidates, statements.Parameters);
        var reason = PartialReason.NotAllRowsChecked(checkedCount, candidateCount, limit);
        hits.MarkPartial(reason, spoilsTotal: true);
    }

    /// <summary>Adds the sure hits that the request needs, with the checked hits that belong among them.</summary>
    /// <returns>How many hits were left out before the first one that was added.</returns>
    private async Task<int> AddPageAsync(long sureCount, List<Record> checkedHits)
    {
        // A title that equals the query leads the list, even if the Matcher had to check it.
        var checkedByIsLeading = checkedHits.ToLookup(record => IsRanked && HasQueryAsTitle(record));
        List<Record> leadingHits = [.. checkedByIsLeading[true]];
        List<Record> otherHits = [.. checkedByIsLeading[false]];
        var end = (int)Math.Min(RoundUpToBlock(Math.Max(request.End - leadingHits.Count, 1)), sureCount);

        // In a sorted list a checked hit may belong anywhere, so no sure hit can be skipped.
        var canSkip = IsRanked || checkedHits.Count == 0;
        var firstNeeded = Math.Max(0, Math.Min(request.Skip - leadingHits.Count, end - 1));
        var start = canSkip ? RoundDownToBlock(firstNeeded) : 0;

        // The largest page, rounded to blocks at both ends, is fetched whatever the cap.
        var maxRows = Math.Max(FetchCap, Limits.PageSize + (2 * blockSize));
        if (end - start > maxRows)
        {
            end = start + FetchCap;
            otherHits = [];
            var reason = PartialReason.NotAllFetched(end, sureCount, StopReasons.FetchCapReached(FetchCap));
            hits.MarkPartial(reason, spoilsTotal: false);
        }

        var sureHits = await rowMapper.MapAsync(await FetchSureRowsAsync(start, end));
        var includesLastSureHit = end == sureCount;
        if (IsRanked)
        {
            AddRanked(start == 0 ? leadingHits : [], sureHits, includesLastSureHit ? otherHits : []);
        }
        else
        {
            AddSorted(sureHits, otherHits, includesLastSureHit);
        }

        return start == 0 ? 0 : leadingHits.Count + start;
    }

    private bool HasQueryAsTitle(Record record)
    {
        var titles = record.FieldsIn(Element.Title).SelectMany(title => ClosedTitle.Of(title.Text, language));
        return Ranking.Words.Title is { } titleQuery && titles.Any(title => titleQuery.Score(title) > 0);
    }

    private int RoundUpToBlock(int count) => RoundDownToBlock((int)Math.Min((long)count + blockSize - 1, int.MaxValue));

    private int RoundDownToBlock(int count) => count - (count % blockSize);

    // Each block is ranked on its own. The checked hits join the first block or the last.
    private void AddRanked(List<Record> leadingHits, List<Record> sureHits, List<Record> trailingHits)
    {
        var blocks = sureHits.Chunk(blockSize).DefaultIfEmpty([]).ToList();
        blocks[0] = [.. leadingHits, .. blocks[0]];
        blocks[^1] = [.. blocks[^1], .. trailingHits];
        foreach (var block in blocks)
        {
            hits.Add(block, sortsBatch: true);
        }
    }

    private void AddSorted(List<Record> sureHits, List<Record> checkedHits, bool includesLastSureHit)
    {
        var merged = sureHits.Concat(checkedHits).OrderBy(record => Hit.FromRecord(record, 0, language), request.Sort);

        // Past the rows that were fetched, it is unknown which sure hits come before a checked one.
        var count = includesLastSureHit ? int.MaxValue : sureHits.Count;
        hits.Add([.. merged.Take(count)], sortsBatch: false);
    }

    private async Task<IEnumerable<SqlRow>> FetchSureRowsAsync(int start, int end)
    {
        if (end == start)
        {
            return [];
        }

        if (statements.SelectPage(request.Sort, start, end - start) is { } statement)
        {
            return await session.ReadAllRowsAsync(statement, statements.Parameters);
        }

        var firstRows = await SortSureRowsAsync(end);
        return firstRows.Skip(start);
    }

    /// <summary>
    /// Reads all sure rows, and keeps those that sort first. No database knows Opac's order of titles, or of dates that
    /// are stored as text.
    /// </summary>
    private async Task<IEnumerable<SqlRow>> SortSureRowsAsync(int count)
    {
        var sortRules = ListSortRules();
        var rowsRead = 0L;

        // The queue's head is the row that sorts last, which is the one to drop.
        var keptRows = new PriorityQueue<SqlRow, Hit>(request.Sort.LastFirst);
        await foreach (var row in session.StreamRowsAsync(statements.SelectAllSure, statements.Parameters))
        {
            rowsRead++;
            if (rowsRead % RowsBetweenDeadlineChecks == 0 && !request.Deadline.Allows(TimeSpan.Zero))
            {
                var reason = PartialReason.NotAllRowsSorted(rowsRead, StopReasons.TimeOutNear);
                hits.MarkPartial(reason, spoilsTotal: false);
                break;
            }

            keptRows.Enqueue(row, CreateSortKey(row, rowsRead, sortRules));
            if (keptRows.Count > count)
            {
                keptRows.Dequeue();
            }
        }

        request.Explanation?.Enqueue($"Here: sorted {Plural.Of(rowsRead, "row")} by {request.Sort}.");
        var sorted = keptRows.UnorderedItems.OrderByDescending(item => item.Priority, request.Sort.LastFirst);
        return sorted.Select(item => item.Element);
    }

    private Hit CreateSortKey(SqlRow row, long rowNumber, List<FieldRule> sortRules)
    {
        var source = rowMapper.ToSourceWithoutChildren(row);
        var record = new Record("", sortRules.SelectMany(rule => RecordMapper.MapFields(rule, source)));
        return new Hit(rowNumber, DateKey: record.Date?.SortKey, TitleSortKey: TitleKey.Of(record.Title, language));
    }
}
