using System.Runtime.CompilerServices;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Lucene;

namespace Opac.Targets.Catalogue;

internal sealed partial class LocalCatalogue : IBrowsable
{
    // A whole result is read in passes over its hits, each of which keeps the next so many.
    private const int HitsInPass = 40_000;
    private const int RecordsLoadedAtOnce = 250;

    public Task<IReadOnlyList<Heading>> HeadingsAsync(ListWindow window, CancellationToken cancellation) =>
        WithIndexAsync<IReadOnlyList<Heading>>(snapshot => snapshot.Headings(window, cancellation), cancellation);

    public Task<IReadOnlyList<Heading>> CompletionsAsync(string beginning, int count, CancellationToken cancellation) =>
        WithIndexAsync<IReadOnlyList<Heading>>(snapshot => Spelled(snapshot.Words(cancellation).Starting(beginning, count)), cancellation);

    public Task<IReadOnlyList<Heading>> SimilarWordsAsync(string word, int edits, CancellationToken cancellation) =>
        WithIndexAsync<IReadOnlyList<Heading>>(snapshot => Spelled(snapshot.Words(cancellation).Near(word, edits)), cancellation);

    public Task<IReadOnlyList<Heading>> WordsAsync(Element? element, string from, int count, CancellationToken cancellation) =>
        WithIndexAsync<IReadOnlyList<Heading>>(snapshot => snapshot.WordsFrom(element, from, count, cancellation), cancellation);

    public async IAsyncEnumerable<(Hit Hit, Record Record)> ListAsync(Query query, SortOrder sort, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var snapshot = await GuardedAsync(() => index.AcquireAsync(cancellation));
        var collector = new HitCollector(sort, HitsInPass, cancellation);
        for (var hasMore = true; hasMore;)
        {
            snapshot.Search(query, collector, cancellation);
            var hits = collector.TakeHits();
            foreach (var batch in hits.Chunk(RecordsLoadedAtOnce))
            {
                foreach (var pair in batch.Zip(await GuardedAsync(() => Task.FromResult(Load(batch)))))
                {
                    yield return pair;
                }
            }

            hasMore = hits.Length == HitsInPass;
            collector.After = hasMore ? hits[^1] : null;
        }
    }

    // The index has words without their case and accents.
    private List<Heading> Spelled(List<IndexedWord> words)
    {
        var examples = Files.Read(log => log.Versions(words.Select(word => word.Example)));
        string? Spelling(IndexedWord word) => examples.GetValueOrDefault(word.Example)?.Fields.SelectMany(value => WordRules.Split(value.Text))
            .Where(written => WordRules.Forms(written).Contains(word.Form)).MinBy(written => written.Count(char.IsUpper));
        return [.. words.Select(word => new Heading(Spelling(word) ?? word.Form, word.Count, Definition.Language)).DistinctBy(heading => heading.Key)];
    }
}
