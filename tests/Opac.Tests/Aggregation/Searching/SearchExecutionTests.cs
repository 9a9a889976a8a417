using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>A search asks all of its archives at the same time, and the failure of one does not harm another.</summary>
internal sealed class SearchExecutionTests
{
    private static readonly SearchRequest AllRecords = new(new Query.Everything(), Caller.Anonymous);

    [Test]
    public async Task Archives_are_asked_at_once()
    {
        var startedCount = 0;
        var allStarted = new TaskCompletionSource();
        Task WaitForTheOthers()
        {
            if (Interlocked.Increment(ref startedCount) == 3)
            {
                allStarted.SetResult();
            }

            return allStarted.Task;
        }

        var result = await SearchAsync(
            StageArchive("a", WaitForTheOthers),
            StageArchive("b", WaitForTheOthers),
            StageArchive("c", WaitForTheOthers)
        );

        Assert.That(result.Records.Select(found => found.Record.Identifier), Is.EqualTo(new[] { "a", "b", "c" }));
    }

    [Test]
    public async Task Each_failure_has_its_own_outcome_and_spares_the_others()
    {
        var result = await SearchAsync(
            StageArchive("hung", () => new TaskCompletionSource().Task, timeoutSeconds: 0.05),
            StageArchive("refusing", () => throw new TargetException("It refused.")),
            StageArchive("buggy", () => throw new InvalidOperationException("password=secret")),
            StageArchive("halfway", () => Task.CompletedTask, onLoad: () => throw new TargetException("It hung up.")),
            StageArchive("sound", () => Task.CompletedTask)
        );

        var outcomes = result.Outcomes.Select(outcome => $"{outcome.StatusName} {outcome.Total} {outcome.Message}");
        string[] expectedOutcomes =
        [
            "failed  It did not answer within its time-out of 0.05 s.",
            "failed  It refused.",
            "failed  It failed unexpectedly; the administrator's log has the cause.",
            "failed  It hung up.",
            "ok 1 ",
        ];
        Assert.That(outcomes, Is.EqualTo(expectedOutcomes));
        Assert.That(result.Records.Select(found => found.Record.Identifier), Is.EqualTo(new[] { "sound" }));
    }

    [Test]
    public async Task Without_any_answer_the_total_is_unknown()
    {
        var result = await SearchAsync(StageArchive("a", () => throw new TargetException("It refused.")));

        Assert.That(result.Total, Is.Null);
    }

    [Test]
    public async Task A_failure_to_deliver_records_keeps_its_cause()
    {
        var failure = new TargetException("It hung up.", new IOException("The connection was reset."));

        var result = await SearchAsync(StageArchive("halfway", () => Task.CompletedTask, onLoad: () => throw failure));

        Assert.That(result.Outcomes[0].Cause, Is.EqualTo("The connection was reset."));
    }

    [Test]
    public async Task A_failure_to_deliver_records_spares_the_other_archives_in_a_list_of_every_hit()
    {
        var service = CreateService(
            StageArchive("halfway", () => Task.CompletedTask, onLoad: () => throw new TargetException("It hung up.")),
            StageArchive("sound", () => Task.CompletedTask)
        );
        var list = service.ListAll(AllRecords);

        var records = await list.ReadAsync(CancellationToken.None).ToListAsync();

        Assert.That(records.Select(found => found.Record.Identifier), Is.EqualTo(new[] { "sound" }));
        Assert.That(list.Outcomes.Select(outcome => outcome.StatusName), Is.EqualTo(new[] { "failed", "ok" }));
    }

    private static Task<SearchResult> SearchAsync(params Archive[] archives) =>
        CreateService(archives).SearchAsync(AllRecords, CancellationToken.None);

    private static SearchService CreateService(params Archive[] archives)
    {
        return new SearchService(
            new SearchSettings(ElementSet.Standard, RecordsPerPage: 10),
            archives,
            new FederationLoopGuard(),
            NullLogger.Instance,
            new SearchMonitor(NullLogger.Instance, SystemClock.Instance),
            thesaurus: null
        );
    }

    private static Archive StageArchive(
        string id,
        Func<Task> onSearch,
        Action onLoad = null,
        double timeoutSeconds = 60
    )
    {
        var definition = new TargetDefinition
        {
            Id = id,
            Type = "staged",
            Name = MultilingualText.Of(id),
            Open = null,
            Timeout = TimeSpan.FromSeconds(timeoutSeconds),
        };
        return new Archive(definition, new StagedTarget(id, onSearch, onLoad));
    }

    /// <summary>Finds one record, whose identifier is the archive's id, unless a callback throws or hangs.</summary>
    private sealed class StagedTarget(string id, Func<Task> onSearch, Action onLoad) : ISearchTarget
    {
        public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
        {
            await onSearch();
            return new TargetHits(1, [new Hit(0)], (_, _) => LoadRecordsAsync());
        }

        public Task<Record> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
            throw new NotSupportedException();

        public void Dispose() { }

        private Task<IReadOnlyList<Record>> LoadRecordsAsync()
        {
            onLoad?.Invoke();
            return Task.FromResult<IReadOnlyList<Record>>([new Record(id, [])]);
        }
    }
}
