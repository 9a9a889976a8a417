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

internal sealed class DispatcherTests
{
    [Test]
    public async Task Archives_are_asked_at_once()
    {
        var (asked, all) = (0, new TaskCompletionSource());
        Task WaitForTheOthers() => Interlocked.Increment(ref asked) == 3 && all.TrySetResult() ? Task.CompletedTask : all.Task;

        var result = await Search(Staged("a", WaitForTheOthers), Staged("b", WaitForTheOthers), Staged("c", WaitForTheOthers));

        Assert.That(result.Records.Select(found => found.Record.Identifier), Is.EqualTo(new[] { "a", "b", "c" }));
    }

    [Test]
    public async Task Each_failure_has_its_own_outcome_and_spares_the_others()
    {
        var result = await Search(
            Staged("hung", () => new TaskCompletionSource().Task, seconds: 0.05),
            Staged("refusing", () => throw new TargetException("It refused.")),
            Staged("buggy", () => throw new InvalidOperationException("password=secret")),
            Staged("halfway", () => Task.CompletedTask, load: () => throw new TargetException("It hung up.")),
            Staged("sound", () => Task.CompletedTask));

        Assert.That(result.Outcomes.Select(outcome => $"{outcome.StatusName} {outcome.Total} {outcome.Message}"), Is.EqualTo(new[]
        {
            "failed  It did not answer within its time-out of 0.05 s.",
            "failed  It refused.",
            "failed  It failed unexpectedly; the administrator's log has the cause.",
            "failed  It hung up.",
            "ok 1 ",
        }));
        Assert.That(result.Records.Select(found => found.Record.Identifier), Is.EqualTo(new[] { "sound" }));
    }

    [Test]
    public async Task Without_any_answer_the_total_is_unknown() =>
        Assert.That((await Search(Staged("a", () => throw new TargetException("It refused.")))).Total, Is.Null);

    private static Task<SearchResult> Search(params Archive[] archives) =>
        new SearchService(new SearchSettings(ElementSet.Standard, RecordsPerPage: 10), archives, new FederationLoopGuard(), NullLogger.Instance, new SearchMonitor(NullLogger.Instance, SystemClock.Instance), thesaurus: null)
            .SearchAsync(new SearchRequest(new Query.Everything(), Caller.Anonymous), CancellationToken.None);

    private static Archive Staged(string id, Func<Task> search, Action load = null, double seconds = 60) => new(
        new TargetDefinition { Id = id, Type = "staged", Name = MultilingualText.Of(id), Open = null, Timeout = TimeSpan.FromSeconds(seconds) },
        new StagedTarget(id, search, load));

    private sealed class StagedTarget(string id, Func<Task> search, Action load) : ISearchTarget
    {
        public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
        {
            await search();
            return new TargetHits(1, [new Hit(0)], (_, _) =>
            {
                load?.Invoke();
                return Task.FromResult<IReadOnlyList<Record>>([new Record(id, [])]);
            });
        }

        public Task<Record> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}
