using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Access.Library;

/// <summary>The steps from a client's terms to the query tree that SRU and Z39.50 have in common.</summary>
internal static class LibraryTerms
{
    private static readonly Element?[] AnyElement = [null];
    private static readonly Element[] PersonElements = [.. HeadingKind.Person.Elements];

    /// <summary>Finds the elements that an index stands for, by its name without a context set.</summary>
    /// <returns>The elements, among which null stands for any element; or null if the name is unknown.</returns>
    public static Element?[]? FindElements(string indexName, ElementSet elements) =>
        indexName.ToLowerInvariant() switch
        {
            "any" or "anywhere" or "serverchoice" or "keywords" or "allindexes" or "anyindexes" => AnyElement,
            "name" or "personalname" or "corporatename" or "person" => PersonElements,
            "author" => [PersonElements[0]],
            "abstract" => [Element.Description],
            "id" => [Element.Identifier],
            _ => FindElement(indexName, elements) is { } element ? [element] : null,
        };

    /// <summary>Joins two operands by proximity.</summary>
    /// <param name="distance">The greatest distance in words. Both protocols count 1 for neighbours.</param>
    /// <returns>
    /// The joined query, or null if the tree cannot express it. The operands must be single words of one element,
    /// except that neighbours in order may be longer, as they are in a chain of such joins.
    /// </returns>
    public static Query? TryJoinNear(Query left, Query right, long distance, bool isOrdered)
    {
        if (distance < 1 || left is not Query.Phrase first || right is not Query.Phrase second)
        {
            return null;
        }

        if (first.Element != second.Element)
        {
            return null;
        }

        if (distance == 1 && isOrdered && CanFormPhrase(first, second))
        {
            return new Query.Phrase(first.Element, [.. first.Words, .. second.Words]);
        }

        if (IsOneRun(first) && IsOneRun(second) && first.Words.Count + second.Words.Count <= Limits.NearWords)
        {
            var wordsBetween = (int)Math.Min(distance - 1, int.MaxValue);
            return QueryLeaves.Near(first.Element, [first.Words, second.Words], wordsBetween, isOrdered);
        }

        return null;
    }

    /// <summary>Joins two operands with AND NOT. A chain of them is flattened, so its length adds no depth.</summary>
    public static Query JoinAndNot(Query wanted, Query unwanted)
    {
        if (wanted is Query.AndNot earlier)
        {
            return new Query.AndNot(earlier.Wanted, Query.AnyOf([earlier.Unwanted, unwanted]));
        }

        return new Query.AndNot(wanted, unwanted);
    }

    /// <summary>Counts the levels of Boolean operators in a query.</summary>
    public static int DepthOf(Query query) =>
        query switch
        {
            Query.And and => 1 + and.Parts.Max(DepthOf),
            Query.Or or => 1 + or.Parts.Max(DepthOf),
            Query.AndNot andNot => 1 + Math.Max(DepthOf(andNot.Wanted), DepthOf(andNot.Unwanted)),
            _ => 0,
        };

    private static Element? FindElement(string name, ElementSet elements)
    {
        if (elements.Find(name) is { } element)
        {
            return element;
        }

        // A client may name a refinement alone: dcterms.issued is the element date.issued.
        var suffix = "." + name;
        return Element.Standard.FirstOrDefault(refined =>
            refined.Name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
        );
    }

    private static bool IsOneRun(Query.Phrase phrase) => WordRuns.Join(phrase.Words).Count == 1;

    /// <summary>Tells whether all the words are exact, bar the last, which may also be a prefix.</summary>
    private static bool CanFormPhrase(Query.Phrase first, Query.Phrase second)
    {
        var leadingWords = first.Words.Concat(second.Words).SkipLast(1);
        return leadingWords.All(word => word.Kind == WordKind.Exact) && second.Words[^1].Kind != WordKind.Stem;
    }
}
