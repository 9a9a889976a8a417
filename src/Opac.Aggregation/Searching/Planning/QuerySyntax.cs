using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// An archive's own query language, as the <c>&lt;syntax&gt;</c> in its target's file describes it. A member is null
/// where the archive lacks that feature.
/// </summary>
/// <param name="And">The text between the operands of AND.</param>
/// <param name="Or">The text between the operands of OR.</param>
/// <param name="Not">The text before each excluded operand.</param>
/// <param name="Phrase">The template for a phrase.</param>
/// <param name="Prefix">The template for the beginning of a word.</param>
/// <param name="All">The query that lists every record.</param>
/// <param name="Indexes">The elements that can be searched on their own. Each index's name is a template.</param>
internal sealed record QuerySyntax(
    string And,
    string? Or,
    string? Not,
    string? Phrase,
    string? Prefix,
    string? All,
    Dictionary<Element, IndexSetting> Indexes
)
{
    /// <summary>Marks where the searched term goes in a template.</summary>
    public const string Placeholder = "{}";

    /// <summary>Derives what an archive with this syntax and that mapping can evaluate.</summary>
    public Capabilities CapabilitiesFor(IReadOnlyList<FieldRule> mapping) =>
        new()
        {
            HasOr = Or is not null,
            HasNot = Not is not null,
            HasPrefixes = Prefix is not null,
            PhraseSupport = Phrase is null ? Support.None : Support.Loose,
            ListAllSupport = All is null ? Support.None : Support.Exact,
            Indexes = IndexSetting.ToSupportByElement(Indexes),
            KeywordSearchCovers = element => IsShownAsText(element, mapping),
            ReturnedElements = [.. mapping.Select(rule => rule.To)],
            RanksByRelevance = true,
        };

    /// <summary>Writes a query in this syntax. The query has to be within the syntax's capabilities.</summary>
    public string Render(Query query) =>
        query switch
        {
            Query.Everything => All ?? throw new UnreachableException(),
            Query.And and => string.Join(And, and.Parts.Select(RenderOperand)),
            Query.Or or => string.Join(Or, or.Parts.Select(RenderOperand)),
            Query.AndNot not => RenderExclusion(not),
            Query.Phrase phrase => RenderInIndex(phrase.Element, RenderWords(phrase.Words)),
            Query.Dated years => RenderInIndex(years.Element, years.Text),
            _ => throw new UnreachableException(),
        };

    /// <summary>A site searches the text that it shows, and not attributes such as the addresses of links.</summary>
    private static bool IsShownAsText(Element element, IReadOnlyList<FieldRule> mapping) =>
        !mapping.Any(rule => element.Covers(rule.To) && rule.Attribute is not null);

    /// <summary>Writes a word in lower case if a site would otherwise take it for an operator.</summary>
    private static string Escape(SearchWord word) =>
        word.Text is "AND" or "OR" or "NOT" or "NEAR" ? word.Text.ToLowerInvariant() : word.Text;

    private string RenderExclusion(Query.AndNot query)
    {
        var unwantedParts = query.Unwanted is Query.Or or ? or.Parts : [query.Unwanted];
        return string.Join(Not, unwantedParts.Prepend(query.Wanted).Select(RenderOperand));
    }

    private string RenderOperand(Query query)
    {
        // Only an archive with OR has parentheses.
        var needsParentheses = Or is not null && query is Query.And or Query.Or or Query.AndNot;
        return needsParentheses ? $"({Render(query)})" : Render(query);
    }

    private string RenderInIndex(Element? element, string term) =>
        element is null ? term : Indexes[element].Name.Replace(Placeholder, term);

    private string RenderWords(IReadOnlyList<SearchWord> words)
    {
        if (words is not [var word])
        {
            return Phrase!.Replace(Placeholder, string.Join(' ', words.Select(Escape)));
        }

        return word.Kind == WordKind.Prefix ? Prefix!.Replace(Placeholder, Escape(word)) : Escape(word);
    }
}
