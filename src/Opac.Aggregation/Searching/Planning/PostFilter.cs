using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Decides whether a fetched record is a hit. An archive may search parts of a record that it does not send,
/// so the Matcher's "no" counts only for what we can see. Not thread-safe.
/// </summary>
internal sealed class PostFilter(Planner planner, string language)
{
    private readonly Matcher matcher = new(language);
    private readonly Capabilities can = planner.Capabilities;
    private bool hasUnseenParts;

    /// <summary>A word that the archive found and we cannot see proves that it searches more than it sends.</summary>
    public void Observe(IEnumerable<Candidate> candidates) =>
        hasUnseenParts = hasUnseenParts || can.ReturnsAll == false || candidates.Any(candidate => !candidate.ConfirmedWords.All(word => Shows(candidate.Record, word)));

    public Verdict Decide(Query query, Candidate candidate)
    {
        if (query is Query.Leaf leaf)
        {
            return DecideLeaf(leaf, candidate);
        }

        var verdict = Candidate.Combine(query, part => Decide(part, candidate));
        return verdict == Verdict.Unknown && planner.BoundOf(query) is { IsExact: true } bound ? candidate.Known(bound.Sent) : verdict;
    }

    /// <summary>The leaves that keep the verdict unknown.</summary>
    public IEnumerable<Query> Doubts(Query query, Candidate candidate) => Decide(query, candidate) != Verdict.Unknown ? [] : query switch
    {
        Query.And and => and.Parts.SelectMany(part => Doubts(part, candidate)),
        Query.Or or => or.Parts.SelectMany(part => Doubts(part, candidate)),
        Query.AndNot not => Doubts(not.Wanted, candidate).Concat(Doubts(not.Unwanted, candidate)),
        _ => [query],
    };

    private Verdict DecideLeaf(Query.Leaf leaf, Candidate candidate)
    {
        var (record, bound) = (candidate.Record, planner.BoundOf(leaf));
        var said = candidate.Known(bound.Sent);
        if (matcher.Matches(leaf, record) || (bound.IsExact && said == Verdict.Yes))
        {
            return Verdict.Yes;
        }

        if (said == Verdict.No || can.ReturnsAll == true)
        {
            return Verdict.No;
        }

        bool ShowsWords() => leaf is not Query.Textual text || text.Words.All(word => Shows(record, word));
        if (leaf.Element is { } element)
        {
            var isCutShort = record.In(element).Any(field => field.Text.EndsWith('…') || field.Text.EndsWith("...", StringComparison.Ordinal));
            return IsReturned(element) && !(isCutShort && !ShowsWords()) ? Verdict.No : Verdict.Unknown;
        }

        // With no sign of unseen parts, a list that has descriptions is taken for whole records.
        return said == Verdict.Yes && !hasUnseenParts && (IsReturned(Element.Description) || ShowsWords()) ? Verdict.No : Verdict.Unknown;
    }

    private bool IsReturned(Element element) => can.Returns?.Any(returned => returned.BaseName == element.BaseName) ?? true;

    // Inside another word counts too: that is a site's loose matching, not an unseen part.
    private bool Shows(Record record, SearchWord word) => matcher.Matches(new Query.Phrase(null, [word]), record)
        || (word.Kind == WordKind.Exact && record.Fields.Any(field => WordRules.Plain(field.Text).Contains(WordRules.Plain(word.Text), StringComparison.Ordinal)));
}
