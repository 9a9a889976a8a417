using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Ranking;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>How one stage of a search departs from the typed words.</summary>
/// <param name="Corrections">The spellings that are searched beside the typed ones.</param>
/// <param name="Classifier">Tells the common words apart. Where it is set, a hit may lack some of the words.</param>
internal sealed record Loosening(IReadOnlyList<Correction> Corrections, CommonWordClassifier? Classifier)
{
    public static Loosening None { get; } = new([], Classifier: null);

    /// <summary>What has been learnt from the best hits, where a hit may lack words.</summary>
    public IReadOnlyList<FeedbackWord> Feedback { get; init; } = [];
}
