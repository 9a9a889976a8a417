using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>A fetched record, and what the archive has said about it by finding it or not finding it.</summary>
/// <param name="request">The request that first found it.</param>
internal sealed class Candidate(Record record, Query request)
{
    private readonly Dictionary<string, Verdict> facts = [];

    public Record Record => record;

    public Query Request => request;

    /// <summary>The words that the archive says it has.</summary>
    public HashSet<SearchWord> ConfirmedWords { get; } = [];

    public static Verdict Combine(Query query, Func<Query, Verdict> part) => query switch
    {
        Query.And and => and.Parts.Min(part),
        Query.Or or => or.Parts.Select(part).DefaultIfEmpty(Verdict.No).Max(),
        Query.AndNot not => (Verdict)Math.Min((int)part(not.Wanted), -(int)part(not.Unwanted)),
        Query.Everything => Verdict.Yes,
        _ => Verdict.Unknown,
    };

    public void Learn(Query sent, bool holds)
    {
        facts[sent.ToString()] = holds ? Verdict.Yes : Verdict.No;
        IEnumerable<(Query, bool)> implied = (sent, holds) switch
        {
            (Query.And and, true) => and.Parts.Select(part => (part, true)),
            (Query.Or or, false) => or.Parts.Select(part => (part, false)),
            (Query.AndNot not, true) => [(not.Wanted, true), (not.Unwanted, false)],
            _ => [],
        };
        foreach (var (part, partHolds) in implied)
        {
            Learn(part, partHolds);
        }

        ConfirmedWords.UnionWith(holds && sent is Query.Phrase phrase ? phrase.Words : []);
    }

    /// <summary>What the archive would say to that request.</summary>
    public Verdict Known(Query sent) => facts.TryGetValue(sent.ToString(), out var fact) ? fact : Combine(sent, Known);
}
