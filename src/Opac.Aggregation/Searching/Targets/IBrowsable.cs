using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// A target that has all of its records at hand, and so can list their headings and words. It is called concurrently.
/// </summary>
internal interface IBrowsable
{
    /// <summary>Lists the headings within a window, in alphabetical order.</summary>
    Task<IReadOnlyList<Heading>> ListHeadingsAsync(ListWindow window, CancellationToken cancellation);

    /// <summary>Finds the commonest words with that beginning, spelled as in a record.</summary>
    Task<IReadOnlyList<Heading>> FindCompletionsAsync(string beginning, int count, CancellationToken cancellation);

    /// <summary>Finds the commonest words within that edit distance of a word, spelled as in a record.</summary>
    Task<IReadOnlyList<Heading>> FindSimilarWordsAsync(string word, int edits, CancellationToken cancellation);

    /// <summary>Lists words in alphabetical order.</summary>
    /// <param name="element">The element whose words are listed, or null for those of every element.</param>
    /// <param name="from">The plain form of the word at which the list starts.</param>
    Task<IReadOnlyList<Heading>> ListWordsAsync(
        Element? element,
        string from,
        int count,
        CancellationToken cancellation
    );

    /// <summary>Tells why the target's lists may lack records. There is no reason if it has them all.</summary>
    /// <exception cref="TargetException">It has no records to show.</exception>
    Task<IReadOnlyList<PartialReason>> ListPartialReasonsAsync();

    /// <summary>Tells whether the target holds all that <see cref="ListAsync"/> needs to answer the query.</summary>
    bool CanList(Query query);

    /// <summary>Lists every hit as of one moment, in order and in constant memory.</summary>
    IAsyncEnumerable<ListedHit> ListAsync(Query query, SortOrder sort, Scoring scoring, CancellationToken cancellation);
}
