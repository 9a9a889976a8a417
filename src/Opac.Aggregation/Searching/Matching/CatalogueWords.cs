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
/// <param name="isPatient">Whether to wait for a slow catalogue after all, as background work can.</param>
internal sealed class CatalogueWords(CancellationToken cancellation, bool isPatient = false)
{
    // A catalogue gets this share of its time-out for each question.
    private const double TimeoutShare = 0.5;

    private readonly Dictionary<Archive, Task<Vocabulary?>> vocabularies = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<Archive, bool> wasSlowByUnavailable = new(ReferenceEqualityComparer.Instance);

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

    /// <summary>Tells whether a catalogue in a language has been left out for being slow, rather than broken.</summary>
    public bool HasSlowCatalogueIn(string language) =>
        wasSlowByUnavailable.Any(entry => entry.Value && entry.Key.Definition.Language == language);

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
        if (archive.Target is not IIndexedTarget target || wasSlowByUnavailable.ContainsKey(archive))
        {
            return null;
        }

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(isPatient ? Timeout.InfiniteTimeSpan : archive.Definition.Timeout * TimeoutShare);
        var token = timeout.Token;
        try
        {
            return await Task.Run(() => ask(target, token), token).WaitAsync(token);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            wasSlowByUnavailable[archive] = timeout.IsCancellationRequested;
            return null;
        }
    }
}
