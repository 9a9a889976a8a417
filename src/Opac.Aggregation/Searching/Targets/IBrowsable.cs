using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>An archive whose every record is at hand. Called concurrently.</summary>
internal interface IBrowsable
{
    /// <summary>In alphabetical order.</summary>
    Task<IReadOnlyList<Heading>> HeadingsAsync(ListWindow window, CancellationToken cancellation);

    /// <summary>The commonest words that start so, spelled as in a record.</summary>
    Task<IReadOnlyList<Heading>> CompletionsAsync(string beginning, int count, CancellationToken cancellation);

    /// <summary>The commonest of the words that are so few edits away, spelled as in a record.</summary>
    Task<IReadOnlyList<Heading>> SimilarWordsAsync(string word, int edits, CancellationToken cancellation);

    /// <summary>The words of an element, or with null of any, in alphabetical order from a plain form on.</summary>
    Task<IReadOnlyList<Heading>> WordsAsync(Element? element, string from, int count, CancellationToken cancellation);

    /// <summary>Whether <see cref="ListAsync"/> has all that the query needs.</summary>
    bool Answers(Query query);

    /// <summary>Every hit of one moment, in order and in constant memory.</summary>
    IAsyncEnumerable<(Hit Hit, Record Record)> ListAsync(Query query, SortOrder sort, CancellationToken cancellation);
}
