using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// A target with an index of its own, which knows how common each word is. It is called concurrently.
/// </summary>
internal interface IIndexedTarget
{
    /// <summary>Counts the records that have each term of a query.</summary>
    Task<WordStatistics> CountTermsAsync(QueryRanking ranking, CancellationToken cancellation);

    /// <summary>Lists all its words. The first call after a change takes a while.</summary>
    Task<Vocabulary> GetVocabularyAsync(CancellationToken cancellation);

    /// <summary>Returns a word form as a record writes it, or null if only deleted records had it.</summary>
    Task<string?> FindSpellingAsync(string form, CancellationToken cancellation);
}
