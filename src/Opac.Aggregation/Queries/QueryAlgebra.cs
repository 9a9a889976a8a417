namespace Opac.Aggregation.Queries;

/// <summary>
/// Combines and simplifies queries, so that "every record" and "no record" stand only alone, or on the left of NOT.
/// </summary>
internal static class QueryAlgebra
{
    public static Query Everything { get; } = new Query.Everything();

    /// <summary>The query that matches no record: an OR without parts.</summary>
    public static Query Nothing { get; } = new Query.Or([]);

    public static bool IsNothing(Query query) => query is Query.Or { Parts.Count: 0 };

    /// <summary>Joins queries with AND, and drops those that are repeated or restrict nothing.</summary>
    public static Query And(IEnumerable<Query> parts)
    {
        var restrictions = parts.Where(part => part is not Query.Everything).ToList();
        if (restrictions.Count == 0)
        {
            return Everything;
        }

        if (restrictions.Exists(IsNothing))
        {
            return Nothing;
        }

        var flatParts = restrictions.SelectMany(part => part is Query.And nested ? nested.Parts : [part]);
        return Query.AllOf(DropRepeats(flatParts));
    }

    /// <summary>Joins queries with OR, and drops those that are repeated or match nothing.</summary>
    public static Query Or(IEnumerable<Query> parts)
    {
        var alternatives = parts.ToList();
        if (alternatives.Exists(part => part is Query.Everything))
        {
            return Everything;
        }

        var flatParts = alternatives.SelectMany(part => part is Query.Or nested ? nested.Parts : [part]);
        return Query.AnyOf(DropRepeats(flatParts));
    }

    /// <summary>Joins two queries with NOT.</summary>
    public static Query Without(Query wanted, Query unwanted)
    {
        if (IsNothing(wanted) || unwanted is Query.Everything)
        {
            return Nothing;
        }

        return IsNothing(unwanted) ? wanted : new Query.AndNot(wanted, unwanted);
    }

    /// <summary>
    /// Joins a query with a condition, if there is one. Unlike <see cref="And"/>, it keeps every part.
    /// </summary>
    public static Query Restrict(Query query, Query? condition)
    {
        if (condition is null or Query.Everything)
        {
            return query;
        }

        // NOT goes around the whole, because few live archives can be asked for "every record but these".
        if (condition is Query.AndNot exclusion)
        {
            return new Query.AndNot(Restrict(query, exclusion.Wanted), exclusion.Unwanted);
        }

        return query is Query.Everything ? condition : Query.AllOf([query, condition]);
    }

    /// <summary>Builds the same tree with each leaf replaced, and simplifies it.</summary>
    public static Query ReplaceLeaves(Query query, Func<Query, Query> replaceLeaf)
    {
        return query switch
        {
            Query.And and => And(and.Parts.Select(ReplaceIn)),
            Query.Or or => Or(or.Parts.Select(ReplaceIn)),
            Query.AndNot andNot => Without(ReplaceIn(andNot.Wanted), ReplaceIn(andNot.Unwanted)),
            _ => replaceLeaf(query),
        };

        Query ReplaceIn(Query part) => ReplaceLeaves(part, replaceLeaf);
    }

    /// <summary>Returns every leaf from left to right, including those after NOT.</summary>
    public static IEnumerable<Query> Leaves(Query query) =>
        query switch
        {
            Query.And and => and.Parts.SelectMany(Leaves),
            Query.Or or => or.Parts.SelectMany(Leaves),
            Query.AndNot andNot => Leaves(andNot.Wanted).Concat(Leaves(andNot.Unwanted)),
            _ => [query],
        };

    // Two queries are the same when they print the same.
    private static IEnumerable<Query> DropRepeats(IEnumerable<Query> parts) =>
        parts.DistinctBy(part => part.ToString());
}
