using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Decides what one archive is sent for one search. Not thread-safe.</summary>
internal sealed class Planner(Capabilities can, IReadOnlyList<FieldRule> mapping, string language)
{
    public const int MostRequests = 16;

    private readonly LeafBounds leaves = new(can, mapping, language);
    private readonly Dictionary<Query, QueryBound> bounds = [];
    private readonly List<string> gaps = [];

    public Capabilities Capabilities => can;

    public Plan Plan(Query asked)
    {
        if (can.IsOpac)
        {
            return new Plan(asked, [asked], IsExact: true, []);
        }

        var query = FixedValues.Settle(asked, mapping, language);
        var bound = BoundOf(query);
        var sent = IsAskable(bound.Sent) ? bound.Sent : BestEffort(IsAskable(BoundOf(asked).Sent) ? Gap(asked, asked) : query);
        if (can.Or || QueryAlgebra.IsNothing(sent))
        {
            return new Plan(query, QueryAlgebra.IsNothing(sent) ? [] : [sent], bound.IsExact && gaps.Count == 0, gaps);
        }

        var requests = Split(sent);
        if (requests.Count > MostRequests)
        {
            gaps.Add($"It has no OR, and only {MostRequests} of the {requests.Count} alternatives were asked.");
        }

        return new Plan(query, [.. requests.Take(MostRequests)], bound.IsExact && gaps.Count == 0 && requests is [var only] && Size(only) == Size(sent), gaps);
    }

    /// <summary>Holds OR even for an archive without it; <see cref="Split"/> removes that.</summary>
    public QueryBound BoundOf(Query query)
    {
        if (!bounds.TryGetValue(query, out var bound))
        {
            bounds[query] = bound = query switch
            {
                Query.And and => new(QueryAlgebra.And(and.Parts.Select(part => BoundOf(part).Sent)), and.Parts.All(part => BoundOf(part).IsExact)),
                Query.Or or => new(QueryAlgebra.Or(or.Parts.Select(part => BoundOf(part).Sent)), or.Parts.All(part => BoundOf(part).IsExact)),
                Query.AndNot not => BoundOf(not),
                _ => leaves.Of(query),
            };
        }

        return bound;
    }

    private static int Size(Query query) => QueryAlgebra.Leaves(query).Count();

    // Requests without OR that together find at least the same. An AND leaves out alternatives that would multiply past the limit.
    private static List<Query> Split(Query query) => query switch
    {
        Query.Or or => [.. or.Parts.SelectMany(Split).DistinctBy(part => part.ToString())],
        Query.And and => and.Parts.Select(Split).OrderBy(choices => choices.Count).Aggregate((done, choices) =>
            done.Count * choices.Count > MostRequests / 2 && choices.Count > 1 ? done : [.. done.SelectMany(_ => choices, (left, right) => QueryAlgebra.And([left, right]))]),
        Query.AndNot not => [.. Split(not.Wanted).Select(wanted => QueryAlgebra.Without(wanted, not.Unwanted))],
        _ => [query],
    };

    private bool IsAskable(Query sent) => sent is not Query.Everything || can.Everything != Support.None;

    // Only what the archive finds exactly may be excluded there. Without parentheses, that is single terms.
    private QueryBound BoundOf(Query.AndNot not)
    {
        var wanted = BoundOf(not.Wanted);
        var unwanted = (not.Unwanted is Query.Or or ? or.Parts : [not.Unwanted]).Select(BoundOf).ToList();
        var excluded = unwanted.FindAll(part => part.IsExact && can.Not && IsAskable(wanted.Sent) && (can.Or || part.Sent is Query.Phrase));
        return new QueryBound(QueryAlgebra.Without(wanted.Sent, QueryAlgebra.Or(excluded.Select(part => part.Sent))), wanted.IsExact && excluded.Count == unwanted.Count);
    }

    // For an archive that cannot list every record: what can be asked at all, such as "fish" for "fish*".
    private Query BestEffort(Query query) => query switch
    {
        _ when IsAskable(BoundOf(query).Sent) => BoundOf(query).Sent,
        Query.Or or => QueryAlgebra.Or(or.Parts.Select(BestEffort)),
        Query.And and => and.Parts.Select(BestEffort).Where(part => !QueryAlgebra.IsNothing(part)).ToList() is [_, ..] rest ? QueryAlgebra.And(rest) : QueryAlgebra.Nothing,
        Query.AndNot not => BestEffort(not.Wanted),
        Query.Textual leaf when BoundOf(new Query.Phrase(leaf.Element, [.. leaf.Words.Select(word => new SearchWord(word.Text))])).Sent is var plain && IsAskable(plain) =>
            Gap(query, plain),
        _ => Gap(query, QueryAlgebra.Nothing),
    };

    private Query Gap(Query clause, Query instead)
    {
        var named = CleanText.Excerpt(clause.ToString(), 80);
        gaps.Add(clause is Query.Everything ? "It cannot list all of its records; add a word to search for."
            : QueryAlgebra.IsNothing(instead) ? $"It cannot be asked for {named} without a plain word beside it."
            : clause == instead ? $"All of its records match a part of {named}, but it cannot list them all."
            : $"It cannot be asked for {named}, and was asked for {CleanText.Excerpt(instead.ToString(), 80)} instead.");
        return instead;
    }
}
