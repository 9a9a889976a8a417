using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Tests.Aggregation.Searching.Matching;

/// <summary>The stages of the best match hold up when archives are slow or fail between them.</summary>
internal sealed class StagedSearchTests
{
    [Test]
    public async Task An_archive_that_fails_in_a_looser_stage_keeps_its_hits_and_is_partial()
    {
        var archive = StageArchive("a", ["Harbour strike", "Harbour"], FailWhenLoosened);

        var result = await CreateService(archive).SearchAsync(CreateRequest(), CancellationToken.None);

        Assert.That(result.Records.Select(found => found.Record.Title), Is.EqualTo(new[] { "Harbour strike" }));
        Assert.That(result.Outcomes[0].Message, Is.EqualTo("It gave no looser matches. It is busy."));

        static Task FailWhenLoosened(Query query) =>
            query is Query.Or ? throw new TargetException("It is busy.") : Task.CompletedTask;
    }

    [Test]
    public async Task An_archive_that_has_failed_is_not_asked_again()
    {
        var requests = 0;
        var service = CreateService(StageArchive("sound", ["Harbour"]), StageArchive("down", [], Fail));

        var result = await service.SearchAsync(CreateRequest(), CancellationToken.None);

        Assert.That(result.Outcomes.Select(outcome => outcome.StatusName), Is.EqualTo(new[] { "ok", "failed" }));
        Assert.That(result.Total, Is.EqualTo(1));
        Assert.That(requests, Is.EqualTo(1));

        Task Fail(Query query)
        {
            requests++;
            throw new TargetException("It is down.");
        }
    }

    [Test]
    public async Task Looser_hits_are_shown_early_and_withdrawn_when_a_slow_archive_brings_enough()
    {
        var slowAnswer = new TaskCompletionSource();
        var service = CreateService(
            StageArchive("quick", ["Harbour"]),
            StageArchive("slow", [.. Enumerable.Repeat("Harbour strike", 10)], _ => slowAnswer.Task)
        );

        SearchResult last = null;
        await foreach (var result in service.WatchAsync(CreateRequest(), CancellationToken.None))
        {
            last = result;
            if (result.Records.Any(found => found.MissingWords.Contains("strike")))
            {
                slowAnswer.TrySetResult();
            }
        }

        Assert.That(last.Outcomes.Select(outcome => outcome.Total), Is.EqualTo(new[] { 0, 10 }));
        Assert.That(last.Notices, Is.Empty);
    }

    private static SearchRequest CreateRequest() =>
        SearchRequest.For(
            QueryReader.Read("harbour strike", ElementSet.Standard, MatchMode.Best),
            MatchMode.Best,
            Caller.Anonymous
        );

    private static SearchService CreateService(params Archive[] archives) =>
        new(
            new SearchSettings(ElementSet.Standard, RecordsPerPage: 10),
            archives,
            new FederationLoopGuard(),
            NullLogger.Instance,
            new SearchMonitor(NullLogger.Instance, SystemClock.Instance),
            thesaurus: null
        );

    private static Archive StageArchive(string id, string[] titles, Func<Query, Task> onSearch = null)
    {
        var definition = new TargetDefinition
        {
            Id = id,
            Type = "staged",
            Name = MultilingualText.Of(id),
            Open = null,
            Timeout = TimeSpan.FromMinutes(1),
        };
        var records = titles.Select((title, index) => new Record($"{id}{index}", [new Field(Element.Title, title)]));
        return new Archive(definition, new StagedTarget([.. records], onSearch ?? (_ => Task.CompletedTask)));
    }

    /// <summary>Finds its records with the Matcher, unless a callback throws or waits.</summary>
    private sealed class StagedTarget(List<Record> records, Func<Query, Task> onSearch) : ISearchTarget
    {
        public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
        {
            await onSearch(request.Query);
            var matcher = new Matcher("eng");
            var hits = new TargetHitsBuilder(request, "eng");
            hits.Add(records.FindAll(record => matcher.Matches(request.Query, record)), sortsBatch: true);
            return hits.Build(hits.Count);
        }

        public Task<Record> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
            Task.FromResult(records.Find(record => record.Identifier == identifier));

        public void Dispose() => records.Clear();
    }
}
