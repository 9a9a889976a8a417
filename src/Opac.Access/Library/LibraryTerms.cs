using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Access.Library;

/// <summary>What SRU and Z39.50 have in common between a client's term and the query tree.</summary>
internal static class LibraryTerms
{
    private static readonly Element[] People = [.. HeadingKind.Person.Elements];

    /// <summary>The elements that an index's bare name stands for, where null is any; null for an unknown name.</summary>
    public static Element?[]? ElementsOf(string name, ElementSet elements) => name.ToLowerInvariant() switch
    {
        "any" or "anywhere" or "serverchoice" or "keywords" or "allindexes" or "anyindexes" => new Element?[] { null },
        "name" or "personalname" or "corporatename" or "person" => People,
        "author" => [People[0]],
        "abstract" => [Element.Description],
        "id" => [Element.Identifier],
        // As in dcterms.issued.
        _ => (elements.Find(name) ?? Element.Standard.FirstOrDefault(element => element.Name.EndsWith("." + name, StringComparison.OrdinalIgnoreCase))) is { } found ? [found] : null,
    };

    /// <summary>Null unless both are words of one element: single ones, or a run of them that this made.</summary>
    /// <param name="distance">As both protocols count it, 1 for neighbours.</param>
    public static Query? Near(Query left, Query right, long distance, bool isOrdered) => (left, right) switch
    {
        _ when distance < 1 => null,
        (Query.Phrase one, Query.Phrase other) when one.Element == other.Element && distance == 1 && isOrdered && one.Words.Concat(other.Words).SkipLast(1).All(IsExact)
            && other.Words[^1].Kind != WordKind.Stem => new Query.Phrase(one.Element, [.. one.Words, .. other.Words]),
        (Query.Phrase { Words: [var first] } one, Query.Phrase { Words: [var second] } other) when one.Element == other.Element =>
            new Query.Near(one.Element, [first, second], (int)Math.Min(distance - 1, int.MaxValue), isOrdered),
        _ => null,
    };

    /// <summary>Joins a chain of AND NOT, so that its length adds no depth.</summary>
    public static Query Without(Query wanted, Query unwanted) =>
        wanted is Query.AndNot earlier ? new Query.AndNot(earlier.Wanted, Query.AnyOf([earlier.Unwanted, unwanted])) : new Query.AndNot(wanted, unwanted);

    public static int DepthOf(Query query) => query switch
    {
        Query.And and => 1 + and.Parts.Max(DepthOf),
        Query.Or or => 1 + or.Parts.Max(DepthOf),
        Query.AndNot not => 1 + Math.Max(DepthOf(not.Wanted), DepthOf(not.Unwanted)),
        _ => 0,
    };

    private static bool IsExact(SearchWord word) => word.Kind == WordKind.Exact;
}
