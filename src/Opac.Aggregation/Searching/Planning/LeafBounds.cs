using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Finds the bound of one leaf of a query.</summary>
internal sealed class LeafBounds(Capabilities can, IReadOnlyList<FieldRule> mapping, string language)
{
    // A shorter beginning would fetch most of an archive.
    private const int ShortestBeginning = 2;

    public QueryBound Of(Query leaf) => leaf switch
    {
        Query.Everything => new QueryBound(leaf, IsExact: true),
        Query.Textual words => OfWords(words),
        Query.Whole whole => OfWords(whole.Widened) with { IsExact = false },
        Query.Dated dated => OfYears(dated),
        _ => QueryBound.None,
    };

    private static IEnumerable<string> Spellings(string word) => System.Text.Ascii.IsValid(word)
        ? [word]
        : [word.Normalize(), word.Normalize().ToLowerInvariant(), .. WordRules.Forms(word)];

    private Element? IndexFor(Element element) => new[] { element, Element.Named(element.BaseName) }.FirstOrDefault(can.Indexes.ContainsKey);

    private QueryBound OfYears(Query.Dated dated)
    {
        static int Year(long day) => Edtf.DayOf(Math.Clamp(day, -719_162, 2_932_896)).Year;

        var years = FormattableString.Invariant($"{Year(dated.Days.First):0000}..{Year(dated.Days.Last):0000}");
        return IndexFor(dated.Element) is { } index ? new QueryBound(new Query.Dated(index, dated.Days, years), IsExact: false) : QueryBound.None;
    }

    private QueryBound OfWords(Query.Textual leaf)
    {
        var index = leaf.Element is null ? null : IndexFor(leaf.Element);
        if (leaf.Element is { } element && (IsRewritten(element) || (index is null && !can.SearchesWith(element))))
        {
            return QueryBound.None;
        }

        var isExact = can.Words == Support.Exact && index == leaf.Element && (index is null || can.Indexes[index] == Support.Exact);
        if (leaf is Query.Phrase { Words.Count: > 1 } && can.Phrases != Support.None
            && leaf.Words.All(word => word.Kind == WordKind.Exact && Spellings(word.Text).Count() == 1 && can.CanSend(word.Text)))
        {
            return new QueryBound(new Query.Phrase(index, leaf.Words), isExact && can.Phrases == Support.Exact);
        }

        var words = leaf.Words.Select(word => OfWord(word, index)).ToList();
        return new QueryBound(QueryAlgebra.And(words.Select(word => word.Sent)), isExact && words is [{ IsExact: true }]);
    }

    // The archive does not know the words that our mapping puts there.
    private bool IsRewritten(Element element) =>
        (element == Element.Language && !can.Indexes.ContainsKey(element)) || mapping.Any(rule => element.Covers(rule.To) && rule.AddsWords);

    // Where OR costs no further request, the word goes in each of its spellings, for archives that tell "Köln" from "Koeln".
    private QueryBound OfWord(SearchWord word, Element? index)
    {
        var (texts, kind) = (Spellings(word.Text), word.Kind);
        if (kind == WordKind.Stem)
        {
            var beginnings = new WordPattern(word, language).Beginnings;
            var common = beginnings.Aggregate((left, right) => left[..left.AsSpan().CommonPrefixLength(right)]);
            (texts, kind) = (common.Length < ShortestBeginning ? [] : can.Or ? [.. beginnings, word.Text[..Math.Min(common.Length, word.Text.Length)]] : [common], WordKind.Prefix);
        }

        var sendable = texts.Where(text => (kind == WordKind.Exact || can.Prefixes) && can.CanSend(text))
            .DistinctBy(text => string.Concat(text.Select(letter => char.IsAscii(letter) ? char.ToLowerInvariant(letter) : letter))).Take(can.Or ? int.MaxValue : 1).ToList();
        return sendable.Count == 0 ? QueryBound.None
            : new QueryBound(QueryAlgebra.Or(sendable.Select(text => new Query.Phrase(index, [new SearchWord(text, kind)]))), word.Kind != WordKind.Stem);
    }
}
