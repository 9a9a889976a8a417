namespace Opac.Aggregation.Queries;

/// <summary>Combines queries so that "every record" and "no record" stand only alone, or on the left of NOT.</summary>
internal static class QueryAlgebra
{
    public static Query Everything { get; } = new Query.Everything();

    public static Query Nothing { get; } = new Query.Or([]);

    public static bool IsNothing(Query query) => query is Query.Or { Parts: [] };

    public static Query And(IEnumerable<Query> parts) => parts.Where(part => part is not Query.Everything).ToList() switch
    {
        [] => Everything,
        var rest when rest.Exists(IsNothing) => Nothing,
        var rest => Query.AllOf(Distinct<Query.And>(rest, and => and.Parts)),
    };

    public static Query Or(IEnumerable<Query> parts) => parts.ToList() switch
    {
        var all when all.Exists(part => part is Query.Everything) => Everything,
        var all => Query.AnyOf(Distinct<Query.Or>(all, or => or.Parts)),
    };

    public static Query Without(Query wanted, Query unwanted) =>
        IsNothing(wanted) || unwanted is Query.Everything ? Nothing : IsNothing(unwanted) ? wanted : new Query.AndNot(wanted, unwanted);

    /// <summary>The same tree with each leaf replaced.</summary>
    public static Query Replace(Query query, Func<Query, Query> leaf) => query switch
    {
        Query.And and => And(and.Parts.Select(part => Replace(part, leaf))),
        Query.Or or => Or(or.Parts.Select(part => Replace(part, leaf))),
        Query.AndNot not => Without(Replace(not.Wanted, leaf), Replace(not.Unwanted, leaf)),
        _ => leaf(query),
    };

    public static IEnumerable<Query> Leaves(Query query) => query switch
    {
        Query.And and => and.Parts.SelectMany(Leaves),
        Query.Or or => or.Parts.SelectMany(Leaves),
        Query.AndNot not => Leaves(not.Wanted).Concat(Leaves(not.Unwanted)),
        _ => [query],
    };

    private static IEnumerable<Query> Distinct<T>(List<Query> parts, Func<T, IEnumerable<Query>> inner)
        where T : Query => parts.SelectMany(part => part is T nested ? inner(nested) : [part]).DistinctBy(part => part.ToString());
}
