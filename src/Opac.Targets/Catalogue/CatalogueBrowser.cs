using System.Runtime.CompilerServices;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Index;

namespace Opac.Targets.Catalogue;

/// <summary>
/// Lists a catalogue's headings, words and whole results, as <see cref="IBrowsable"/> and
/// <see cref="IIndexedTarget"/> describe them.
/// </summary>
internal sealed class CatalogueBrowser(CatalogueReader reader, CatalogueStorage storage, string language)
{
    private const int RecordsLoadedAtOnce = 250;
    private const int MaxSimilarWords = 3;

    public Task<IReadOnlyList<Heading>> ListHeadingsAsync(ListWindow window, CancellationToken cancellation) =>
        ReadAsync(snapshot => snapshot.ListHeadingsAsync(window, cancellation), cancellation);

    public Task<IReadOnlyList<Heading>> ListWordsAsync(
        Element? element,
        string from,
        int count,
        CancellationToken cancellation
    ) => ReadAsync(snapshot => snapshot.ListWordsAsync(element, from, count, cancellation), cancellation);

    public Task<IReadOnlyList<Heading>> FindCompletionsAsync(string prefix, int count, CancellationToken cancellation)
    {
        return ReadAsync(FindAsync, cancellation);

        async Task<IReadOnlyList<Heading>> FindAsync(IIndexSnapshot snapshot) =>
            SpellAsInRecords(await snapshot.FindCompletionsAsync(prefix, count, cancellation));
    }

    public Task<IReadOnlyList<Heading>> FindSimilarWordsAsync(string word, int edits, CancellationToken cancellation)
    {
        return ReadAsync(FindAsync, cancellation);

        async Task<IReadOnlyList<Heading>> FindAsync(IIndexSnapshot snapshot) =>
            SpellAsInRecords(await snapshot.FindSimilarWordsAsync(word, edits, MaxSimilarWords, cancellation));
    }

    public Task<WordStatistics> CountTermsAsync(QueryRanking ranking, CancellationToken cancellation) =>
        ReadAsync(snapshot => snapshot.CountTermsAsync(ranking, cancellation), cancellation);

    public Task<Vocabulary> GetVocabularyAsync(CancellationToken cancellation) =>
        ReadAsync(snapshot => snapshot.GetVocabularyAsync(cancellation), cancellation);

    public Task<string?> FindSpellingAsync(string form, CancellationToken cancellation)
    {
        return ReadAsync(FindAsync, cancellation);

        async Task<string?> FindAsync(IIndexSnapshot snapshot) =>
            await snapshot.FindWordAsync(form, cancellation) is { } word ? SpellAsInRecords([word])[0].Text : null;
    }

    public async IAsyncEnumerable<ListedHit> ListRecordsAsync(
        Query query,
        SortOrder sort,
        Scoring scoring,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var snapshot = await reader.AcquireSnapshotAsync(cancellation);
        await foreach (var page in snapshot.ListHitsAsync(query, sort, scoring, cancellation))
        {
            foreach (var hits in page.Chunk(RecordsLoadedAtOnce))
            {
                var records = await reader.LoadRecordsAsync(hits);
                foreach (var (hit, record) in hits.Zip(records))
                {
                    yield return new ListedHit(hit, record);
                }
            }
        }
    }

    /// <summary>Finds how a record writes a word form. Of several spellings, it takes one with few capitals.</summary>
    private static string? FindSpelling(string form, Record record)
    {
        var writtenWords = record.Fields.SelectMany(field => WordRules.Split(field.Text));
        var spellings = writtenWords.Where(written => WordRules.GetForms(written).Contains(form));
        return spellings.MinBy(spelling => spelling.Count(char.IsUpper));
    }

    private async Task<T> ReadAsync<T>(Func<IIndexSnapshot, Task<T>> read, CancellationToken cancellation)
    {
        var reading = await reader.ReadIndexAsync(read, cancellation);
        return reading.Value;
    }

    /// <summary>Gives word forms back their case and accents, which the index does not have.</summary>
    private List<Heading> SpellAsInRecords(IReadOnlyList<IndexedWord> words)
    {
        var exampleNumbers = words.Select(word => word.ExampleNumber);
        var examples = storage.ReadLog(log => log.LoadVersions(exampleNumbers));
        return [.. words.Select(ToHeading).DistinctBy(heading => heading.Key)];

        Heading ToHeading(IndexedWord word)
        {
            var example = examples.GetValueOrDefault(word.ExampleNumber);
            var spelling = example is null ? null : FindSpelling(word.Form, example);
            return new Heading(spelling ?? word.Form, word.Count, language);
        }
    }
}
