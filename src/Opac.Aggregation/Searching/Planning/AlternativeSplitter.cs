using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Splits a query into requests without OR that together find at least the same records. For example,
/// <c>radio AND (harbour OR port)</c> becomes <c>radio AND harbour</c> and <c>radio AND port</c>.
/// </summary>
internal static class AlternativeSplitter
{
    private const int MaxCombinations = Planner.MaxRequests / 2;

    public static List<Query> Split(Query query) =>
        query switch
        {
            Query.Or or => [.. or.Parts.SelectMany(Split).DistinctBy(part => part.ToString())],
            Query.And and => SplitConjunction(and),
            Query.AndNot not => [.. Split(not.Wanted).Select(wanted => QueryAlgebra.Without(wanted, not.Unwanted))],
            _ => [query],
        };

    /// <summary>
    /// Multiplies out the alternatives of the parts, starting with the parts that have the fewest. A part that would
    /// make too many combinations is left out, which finds more records but loses no hit.
    /// </summary>
    private static List<Query> SplitConjunction(Query.And query)
    {
        var splitParts = query.Parts.Select(Split).OrderBy(alternatives => alternatives.Count).ToList();
        var requests = splitParts[0];
        foreach (var alternatives in splitParts.Skip(1))
        {
            var makesTooMany = alternatives.Count > 1 && requests.Count * alternatives.Count > MaxCombinations;
            if (!makesTooMany)
            {
                requests = Combine(requests, alternatives);
            }
        }

        return requests;
    }

    private static List<Query> Combine(List<Query> requests, List<Query> alternatives)
    {
        var combinations = new List<Query>();
        foreach (var request in requests)
        {
            foreach (var alternative in alternatives)
            {
                combinations.Add(QueryAlgebra.And([request, alternative]));
            }
        }

        return combinations;
    }
}
