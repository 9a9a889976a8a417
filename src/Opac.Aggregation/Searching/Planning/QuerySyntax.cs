using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>An archive's own query language, as a target file's <c>&lt;syntax&gt;</c> describes it. What is null, the archive lacks.</summary>
internal sealed record QuerySyntax(string And, string? Or, string? Not, string? Phrase, string? Prefix, string? All, Dictionary<Element, IndexSetting> Indexes)
{
    public const string Slot = "{}";

    /// <summary>A site searches the text that it shows, which attributes such as links are not.</summary>
    public Capabilities Capabilities(IReadOnlyList<FieldRule> mapping) => new()
    {
        Or = Or is not null,
        Not = Not is not null,
        Prefixes = Prefix is not null,
        Phrases = Phrase is null ? Support.None : Support.Loose,
        Everything = All is null ? Support.None : Support.Exact,
        Indexes = IndexSetting.Supports(Indexes),
        SearchesWith = element => !mapping.Any(rule => element.Covers(rule.To) && rule.Attribute is not null),
        Returns = [.. mapping.Select(rule => rule.To)],
        Ranks = true,
    };

    public string Render(Query query) => query switch
    {
        Query.Everything => All ?? throw new UnreachableException(),
        Query.And and => string.Join(And, and.Parts.Select(Operand)),
        Query.Or or => string.Join(Or, or.Parts.Select(Operand)),
        Query.AndNot not => string.Join(Not, (not.Unwanted is Query.Or or ? or.Parts : [not.Unwanted]).Prepend(not.Wanted).Select(Operand)),
        Query.Phrase phrase => Scoped(phrase.Element, Words(phrase.Words)),
        Query.Dated years => Scoped(years.Element, years.Text),
        _ => throw new UnreachableException(),
    };

    // A site would take these for operators.
    private static string Plain(SearchWord word) => word.Text is "AND" or "OR" or "NOT" or "NEAR" ? word.Text.ToLowerInvariant() : word.Text;

    private string Operand(Query query) => Or is not null && query is Query.And or Query.Or or Query.AndNot ? $"({Render(query)})" : Render(query);

    private string Scoped(Element? element, string term) => element is null ? term : Indexes[element].Name.Replace(Slot, term);

    private string Words(IReadOnlyList<SearchWord> words) => words is [var word]
        ? (word.Kind == WordKind.Prefix ? Prefix! : Slot).Replace(Slot, Plain(word))
        : Phrase!.Replace(Slot, string.Join(' ', words.Select(Plain)));
}
