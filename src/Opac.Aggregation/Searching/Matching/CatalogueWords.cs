using System.Collections.Concurrent;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>
/// Asks catalogues what they know of words, before a search. One that fails or is slow is left out here: if it is
/// searched, its own outcome says what is wrong, and the other archives must not wait for it again.
/// </summary>
/// <remarks>An instance serves one search, and is not thread-safe.</remarks>
internal sealed class CatalogueWords(CancellationToken cancellation)
{
    // A catalogue gets this share of its time-out for each question.
    private const double TimeoutShare = 0.5;

    private readonly Dictionary<Archive, Task<Vocabulary?>> vocabularies = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<Archive, bool> unavailable = new(ReferenceEqualityComparer.Instance);

    /// <summary>Loads the vocabularies of those archives that have one.</summary>
    public async Task<List<ArchiveVocabulary>> LoadVocabulariesAsync(IEnumerable<Archive> archives)
    {
        var loads = archives.Select(archive => (Archive: archive, Task: StartLoading(archive))).ToList();
        var loaded = new List<ArchiveVocabulary>();
        foreach (var (archive, task) in loads)
        {
            if (await task is { } vocabulary)
            {
                loaded.Add(new ArchiveVocabulary(archive, vocabulary));
            }
        }

        return loaded;
    }

    /// <summary>Loads the words of those archives that are catalogues in one language.</summary>
    public async Task<Lexicon> LoadLexiconAsync(IEnumerable<Archive> archives, string language)
    {
        var loaded = await LoadVocabulariesAsync(archives.Where(archive => archive.Definition.Language == language));
        return new Lexicon(loaded.ConvertAll(catalogue => catalogue.Vocabulary));
    }

    /// <summary>Returns a catalogue's statistics for a query, or null if the archive gives none.</summary>
    public Task<WordStatistics?> CountTermsAsync(Archive archive, QueryRanking ranking) =>
        AskAsync(archive, async (target, token) => (WordStatistics?)await target.CountTermsAsync(ranking, token));

    /// <inheritdoc cref="IIndexedTarget.FindSpellingAsync"/>
    public Task<string?> FindSpellingAsync(Archive archive, string form) =>
        AskAsync(archive, (target, token) => target.FindSpellingAsync(form, token));

    private Task<Vocabulary?> StartLoading(Archive archive)
    {
        if (!vocabularies.TryGetValue(archive, out var task))
        {
            task = AskAsync(archive, async (target, token) => (Vocabulary?)await target.GetVocabularyAsync(token));
            vocabularies[archive] = task;
        }

        return task;
    }

    private async Task<T?> AskAsync<T>(Archive archive, Func<IIndexedTarget, CancellationToken, Task<T?>> ask)
        where T : class
    {
        if (archive.Target is not IIndexedTarget target || unavailable.ContainsKey(archive))
        {
            return null;
        }

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(archive.Definition.Timeout * TimeoutShare);
        var token = timeout.Token;
        try
        {
            return await Task.Run(() => ask(target, token), token).WaitAsync(token);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            unavailable[archive] = true;
            return null;
        }
    }
}
