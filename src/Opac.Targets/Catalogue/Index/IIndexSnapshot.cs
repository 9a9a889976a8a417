using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Index;

/// <summary>An index as one commit left it. Later commits change none of its answers. It is thread-safe.</summary>
/// <remarks>
/// <para>
/// A query finds exactly the records that the <see cref="Matcher"/> accepts. A hit's handle is the number of the change
/// that holds its record. Its score is about what the <see cref="RecordScorer"/> gives, and hits that sort alike are in
/// the order of their handles. Only the statistics and the vocabulary may count deleted records and replaced versions.
/// </para>
/// <para>
/// Searches share a snapshot. Each holder disposes it once, and the last one closes it. Damage may surface as any
/// exception, from a call or from its task. Only a cancellation and a <see cref="TargetException"/>, which refuses a
/// search, are never damage.
/// </para>
/// </remarks>
internal interface IIndexSnapshot : IDisposable
{
    /// <summary>How far the commit has followed the change log.</summary>
    LogMark Mark { get; }

    /// <summary>Adds a holder, or returns false if the snapshot is closed already. It does not block.</summary>
    bool TryShare();

    /// <summary>
    /// Counts all hits and returns the first ones. The result stays usable after the snapshot closes.
    /// </summary>
    Task<IndexHits> SearchAsync(IndexSearch search, CancellationToken cancellation);

    /// <summary>Lists every hit in order. The engine chooses the size of the pages, which bounds the memory.</summary>
    IAsyncEnumerable<IReadOnlyList<Hit>> ListHitsAsync(
        Query query,
        SortOrder sort,
        Scoring scoring,
        CancellationToken cancellation
    );

    /// <inheritdoc cref="IIndexedTarget.CountTermsAsync"/>
    Task<WordStatistics> CountTermsAsync(QueryRanking ranking, CancellationToken cancellation);

    /// <inheritdoc cref="IIndexedTarget.GetVocabularyAsync"/>
    Task<Vocabulary> GetVocabularyAsync(CancellationToken cancellation);

    /// <summary>Finds a record that has a word form, or returns null if there is none.</summary>
    Task<IndexedWord?> FindWordAsync(string form, CancellationToken cancellation);

    /// <summary>Lists headings in the order of their sort keys, each with its key and its number of records.</summary>
    Task<IReadOnlyList<Heading>> ListHeadingsAsync(ListWindow window, CancellationToken cancellation);

    /// <summary>
    /// Lists word forms in ordinal order, each with the number of records that a search for it finds.
    /// </summary>
    /// <param name="element">The element whose words are wanted, or null for the words of all elements.</param>
    /// <param name="from">The plain form at or after which the list starts.</param>
    Task<IReadOnlyList<Heading>> ListWordsAsync(
        Element? element,
        string from,
        int count,
        CancellationToken cancellation
    );

    /// <summary>Finds the commonest word forms that start with a prefix, the commonest first.</summary>
    Task<IReadOnlyList<IndexedWord>> FindCompletionsAsync(string prefix, int count, CancellationToken cancellation);

    /// <summary>Finds the commonest word forms that are like a word, the commonest first.</summary>
    /// <param name="edits">
    /// How many edits away they may be. An edit adds, drops or changes a letter, or swaps two.
    /// </param>
    Task<IReadOnlyList<IndexedWord>> FindSimilarWordsAsync(
        string word,
        int edits,
        int count,
        CancellationToken cancellation
    );
}
