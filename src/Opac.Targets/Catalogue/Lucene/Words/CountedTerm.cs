using Lucene.Net.Index;
using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>A term that a searched word accepts, and how its occurrences count.</summary>
/// <param name="Documents">How many documents have it.</param>
/// <param name="Weight">What one occurrence adds to the word's frequency.</param>
/// <param name="IsTyped">Whether it is a form of the word as it was typed.</param>
internal sealed record CountedTerm(Term Term, int Documents, float Weight, bool IsTyped)
{
    /// <summary>The elements in which nearly every record has the term.</summary>
    public IReadOnlyList<Element> UbiquitousIn { get; init; } = [];

    /// <summary>
    /// How many occurrences in each document are due to those elements, and count for next to nothing.
    /// </summary>
    public int Discount { get; init; }

    /// <summary>About how many documents have the term outside those elements.</summary>
    public int TellingDocuments { get; init; } = Documents;
}
