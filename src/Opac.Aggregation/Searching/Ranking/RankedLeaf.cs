using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>A leaf that counts in ranking, and the typed terms that it stands for.</summary>
/// <param name="Terms">
/// The keys of those terms. They are the same in every archive, whatever the leaf has been translated into.
/// </param>
/// <param name="Share">How much of the terms' weight the leaf can earn.</param>
internal sealed record RankedLeaf(Query.Leaf Leaf, IReadOnlyList<string> Terms, float Share)
{
    /// <summary>Whether a record needs further leaves beside this one to have the terms.</summary>
    public bool IsFragment { get; init; }

    /// <summary>Whether the leaf was not typed, but learnt from the best hits.</summary>
    public bool IsFeedback { get; init; }
}
