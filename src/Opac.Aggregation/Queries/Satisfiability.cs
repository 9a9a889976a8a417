namespace Opac.Aggregation.Queries;

/// <summary>
/// Proves that no record matches a query, where that follows from its form. Any element can have several values, so
/// leaves never exclude each other: a query is impossible only if it asks for something that it also forbids.
/// </summary>
internal sealed class Satisfiability
{
    // A proof can take exponential time, so it is given up past either of these limits.
    private const int MaxSteps = 20_000;
    private const int MaxChoiceDepth = 4 * Limits.QueryLevels;

    private int stepsLeft = MaxSteps;

    /// <summary>
    /// Returns true if no record can match. False may also mean that this could not be shown quickly.
    /// </summary>
    public static bool IsImpossible(Query query) =>
        new Satisfiability().IsContradictory([new Goal(query, IsWanted: true)], wanted: [], unwanted: [], depth: 0);

    /// <summary>
    /// Returns true if every hit of <paramref name="narrow"/> is a hit of <paramref name="wide"/>. False may also mean
    /// that this could not be shown quickly.
    /// </summary>
    public static bool Implies(Query narrow, Query wide) =>
        narrow.ToString() == wide.ToString() || IsImpossible(new Query.AndNot(narrow, wide));

    /// <summary>
    /// Follows one branch of a tableau. Whatever needs no choice is settled first, and then every option of a choice
    /// has to be contradictory. The method adds to all three lists.
    /// </summary>
    /// <param name="wanted">The leaves that a record has to match on this branch.</param>
    /// <param name="unwanted">The leaves that a record must not match on this branch.</param>
    private bool IsContradictory(List<Goal> goals, List<Query.Leaf> wanted, List<Query.Leaf> unwanted, int depth)
    {
        var choices = new List<Goal>();
        for (var index = 0; index < goals.Count; index++)
        {
            stepsLeft--;
            if (stepsLeft <= 0)
            {
                return false;
            }

            var goal = goals[index];
            if (goal.Query is Query.Leaf leaf)
            {
                var isConsistent = goal.IsWanted
                    ? TryRequire(leaf, wanted, unwanted)
                    : TryForbid(leaf, wanted, unwanted);
                if (!isConsistent)
                {
                    return true;
                }
            }
            else if (goal.IsChoice)
            {
                choices.Add(goal);
            }
            else
            {
                goals.AddRange(goal.Split());
            }
        }

        if (stepsLeft <= 0 || depth >= MaxChoiceDepth || choices.Count == 0)
        {
            return false;
        }

        var options = choices[0].Split();
        var laterChoices = choices[1..];
        return options.All(option => IsContradictory([option, .. laterChoices], [.. wanted], [.. unwanted], depth + 1));
    }

    private bool TryRequire(Query.Leaf leaf, List<Query.Leaf> wanted, List<Query.Leaf> unwanted)
    {
        stepsLeft -= unwanted.Count;
        if (unwanted.Exists(forbidden => LeafEntailment.Entails(leaf, forbidden)))
        {
            return false;
        }

        wanted.Add(leaf);
        return true;
    }

    private bool TryForbid(Query.Leaf leaf, List<Query.Leaf> wanted, List<Query.Leaf> unwanted)
    {
        stepsLeft -= wanted.Count;
        if (wanted.Exists(required => LeafEntailment.Entails(required, leaf)))
        {
            return false;
        }

        unwanted.Add(leaf);
        return true;
    }

    /// <summary>A query that a record has to match or, if it is not wanted, must not match.</summary>
    private readonly record struct Goal(Query Query, bool IsWanted)
    {
        /// <summary>
        /// Whether reaching one of the goal's parts is enough. That holds for a wanted OR and, by De Morgan's laws, for
        /// any other operator that is unwanted. An unwanted "every record" is a choice without options.
        /// </summary>
        public bool IsChoice => Query is Query.Or ? IsWanted : !IsWanted;

        public IEnumerable<Goal> Split() =>
            Query switch
            {
                Query.And and => ToGoals(and.Parts, IsWanted),
                Query.Or or => ToGoals(or.Parts, IsWanted),
                Query.AndNot andNot => [new Goal(andNot.Wanted, IsWanted), new Goal(andNot.Unwanted, !IsWanted)],
                _ => [],
            };

        private static IEnumerable<Goal> ToGoals(IEnumerable<Query> parts, bool isWanted) =>
            parts.Select(part => new Goal(part, isWanted));
    }
}
