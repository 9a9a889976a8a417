using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Decides what one live archive is sent for one search. It aims for the query's <see cref="QueryBound"/>: the
/// narrowest query that the archive understands and that loses no hit. Where hits may be lost after all, the plan says
/// why. A planner makes one plan, and is not thread-safe.
/// </summary>
/// <example>
/// For <c>title:harbour NOT fish</c>, an archive without fields or NOT is sent <c>harbour</c>. The
/// <see cref="PostFilter"/> then drops the records that lack the word in their title, or that have <c>fish</c>.
/// </example>
/// <param name="forms">What the words in all their forms are taken to mean.</param>
internal sealed class Planner(
    Capabilities capabilities,
    IReadOnlyList<FieldRule> mapping,
    string language,
    AskedForms forms
)
{
    /// <summary>How many alternatives an archive without OR is sent at most, each in a request of its own.</summary>
    public const int MaxRequests = 16;

    private readonly LeafBounds leafBounds = new(capabilities, mapping, language, forms);
    private readonly Dictionary<Query, QueryBound> cachedBounds = [];
    private readonly List<PartialReason> partialReasons = [];

    public Capabilities Capabilities => capabilities;

    public Plan CreatePlan(Query query)
    {
        if (capabilities.IsOpac)
        {
            return new Plan(query, QueriesToSend: [query], IsExact: true, PartialReasons: []);
        }

        var settledQuery = FixedValues.Settle(query, mapping, language);
        var request = ChooseRequest(query, settledQuery);
        NoteUnspacedText(request);

        var isExact = BoundOf(settledQuery).IsExact && partialReasons.Count == 0;
        if (QueryAlgebra.IsNothing(request))
        {
            return new Plan(settledQuery, QueriesToSend: [], isExact, partialReasons);
        }

        if (capabilities.HasOr)
        {
            return new Plan(settledQuery, QueriesToSend: [request], isExact, partialReasons);
        }

        return PlanWithoutOr(settledQuery, request, isExact);
    }

    /// <summary>
    /// Finds the bound of a query or of a part of one. The bound may hold OR even for an archive without it, because
    /// alternatives are split into requests afterwards.
    /// </summary>
    public QueryBound BoundOf(Query query)
    {
        if (cachedBounds.TryGetValue(query, out var cached))
        {
            return cached;
        }

        var bound = query switch
        {
            Query.And and => BoundOfParts(and.Parts, QueryAlgebra.And),
            Query.Or or => BoundOfParts(or.Parts, QueryAlgebra.Or),
            Query.AndNot not => BoundOfExclusion(not),
            _ => leafBounds.BoundOf(query),
        };
        cachedBounds[query] = bound;
        return bound;
    }

    private static int CountLeaves(Query query) => QueryAlgebra.Leaves(query).Count();

    /// <summary>Chooses the bound if it can be sent, and otherwise the best substitute, which may lose hits.</summary>
    private Query ChooseRequest(Query originalQuery, Query settledQuery)
    {
        var bound = BoundOf(settledQuery);
        if (CanSend(bound.Query))
        {
            return bound.Query;
        }

        // The fixed values may be why every record is needed. The query as it was typed then finds some of the hits.
        var originalBound = BoundOf(originalQuery);
        if (CanSend(originalBound.Query))
        {
            partialReasons.Add(PartialReason.AllRecordsMatch(originalQuery));
            return originalBound.Query;
        }

        return Approximate(settledQuery);
    }

    /// <summary>An archive that takes 東京の朝 for one word does not find it by 東京, and gives no sign of that.</summary>
    private void NoteUnspacedText(Query request)
    {
        var phrases = QueryAlgebra.Leaves(request).OfType<Query.Phrase>();
        if (phrases.FirstOrDefault(phrase => Scripts.HasUnspaced(phrase.Words[0].Text)) is { } sent)
        {
            partialReasons.Add(PartialReason.UnspacedText(sent));
        }
    }

    private Plan PlanWithoutOr(Query settledQuery, Query request, bool isRequestExact)
    {
        var alternatives = AlternativeSplitter.Split(request);
        if (alternatives.Count > MaxRequests)
        {
            partialReasons.Add(PartialReason.TooManyAlternatives(MaxRequests, alternatives.Count));
        }

        // Splitting may leave parts out, and a request that has lost some finds more than the hits.
        var isUnchanged = alternatives.Count == 1 && CountLeaves(alternatives[0]) == CountLeaves(request);
        return new Plan(
            settledQuery,
            [.. alternatives.Take(MaxRequests)],
            isRequestExact && isUnchanged,
            partialReasons
        );
    }

    /// <summary>Tells whether a bound can be sent. Only "every record" may be beyond the archive.</summary>
    private bool CanSend(Query bound) => bound is not Query.Everything || capabilities.ListAllSupport != Support.None;

    private QueryBound BoundOfParts(IReadOnlyList<Query> parts, Func<IEnumerable<Query>, Query> join)
    {
        var bounds = parts.Select(BoundOf).ToList();
        return new QueryBound(join(bounds.Select(bound => bound.Query)), bounds.TrueForAll(bound => bound.IsExact));
    }

    /// <summary>Lets the archive exclude what it can, and leaves the other unwanted parts to the post-filter.</summary>
    private QueryBound BoundOfExclusion(Query.AndNot query)
    {
        var wanted = BoundOf(query.Wanted);
        var unwantedParts = query.Unwanted is Query.Or or ? or.Parts : [query.Unwanted];
        var unwanted = unwantedParts.Select(BoundOf).ToList();
        var excluded = CanSend(wanted.Query) ? unwanted.FindAll(CanExclude) : [];

        var exclusion = QueryAlgebra.Or(excluded.Select(bound => bound.Query));
        var isExact = wanted.IsExact && excluded.Count == unwanted.Count;
        return new QueryBound(QueryAlgebra.Without(wanted.Query, exclusion), isExact);
    }

    private bool CanExclude(QueryBound unwanted)
    {
        // A bound that finds too much would exclude hits.
        if (!capabilities.HasNot || !unwanted.IsExact)
        {
            return false;
        }

        // An archive without OR has no parentheses either, so it can exclude only single terms.
        return capabilities.HasOr || unwanted.Query is Query.Phrase;
    }

    /// <summary>
    /// Finds what can be sent at all where the bound is "every record" and the archive cannot list them. It notes a
    /// partial reason for each leaf that it narrows or drops.
    /// </summary>
    private Query Approximate(Query query)
    {
        var bound = BoundOf(query);
        if (CanSend(bound.Query))
        {
            return bound.Query;
        }

        return query switch
        {
            Query.Or or => QueryAlgebra.Or(or.Parts.Select(Approximate)),
            Query.And and => ApproximateConjunction(and),
            Query.AndNot not => Approximate(not.Wanted),
            Query.Textual words => ApproximateWords(words),
            _ => Drop(query),
        };
    }

    private Query ApproximateConjunction(Query.And query)
    {
        var sendableParts = query.Parts.Select(Approximate).Where(part => !QueryAlgebra.IsNothing(part)).ToList();
        return sendableParts.Count == 0 ? QueryAlgebra.Nothing : QueryAlgebra.And(sendableParts);
    }

    /// <summary>Sends plain words in place of prefixes and stems, such as <c>fish</c> for <c>fish*</c>.</summary>
    private Query ApproximateWords(Query.Textual leaf)
    {
        // No plain word stands for a pattern.
        if (leaf.Words.Any(word => word.Kind == WordKind.Pattern))
        {
            return Drop(leaf);
        }

        var plainWords = leaf.Words.Select(word => new SearchWord(word.Text)).ToList();
        var substitute = BoundOf(new Query.Phrase(leaf.Element, plainWords)).Query;
        if (!CanSend(substitute))
        {
            return Drop(leaf);
        }

        partialReasons.Add(PartialReason.ClauseReplaced(leaf, substitute));
        return substitute;
    }

    /// <summary>Gives up on a leaf, and returns the query that finds nothing in its stead.</summary>
    private Query Drop(Query leaf)
    {
        var reason =
            leaf is Query.Everything ? PartialReason.CannotListAllRecords : PartialReason.ClauseNeedsPlainWord(leaf);
        partialReasons.Add(reason);
        return QueryAlgebra.Nothing;
    }
}
