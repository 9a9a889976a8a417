using System.Diagnostics;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Queries;

/// <summary>Writes a query tree as text that parses back to the same tree.</summary>
internal static class QueryPrinter
{
    public static string Print(Query query) => query switch
    {
        Query.Everything => "*",
        Query.And and => string.Join(" AND ", and.Parts.Select(Operand)),
        Query.Or or => string.Join(" OR ", or.Parts.Select(Operand)),
        Query.AndNot not => $"{Operand(not.Wanted)} NOT {Operand(not.Unwanted)}",
        Query.Phrase phrase => Scope(phrase.Element) + Phrase(phrase.Words),
        Query.Near near => FormattableString.Invariant(
            $"{Scope(near.Element)}near(({string.Join(", ", near.Words.Select(word => Phrase([word])))}), {near.Distance}{(near.Ordered ? ", true" : "")})"),
        Query.Whole whole => $"{Scope(whole.Element)}={Quoted(whole.Text)}",
        Query.About about => $"{Scope(about.Element)}about({(about.Text.AsSpan().ContainsAny('(', ')') ? Quoted(about.Text) : about.Text)})",
        Query.Like like => FormattableString.Invariant($"{Scope(like.Element)}like({Quoted(like.Text)}, {like.Threshold:0.######})"),
        Query.Dated dated => Scope(dated.Element) + dated.Text,
        Query.Present present => Scope(present.Element) + "*",
        _ => throw new UnreachableException(),
    };

    public static string Quoted(string text) => $"\"{string.Concat(text.Select(letter => QueryLexer.Quotes.Contains(letter) ? '\'' : letter))}\"";

    private static string Operand(Query query) => query is Query.And or Query.Or or Query.AndNot ? $"({query})" : query.ToString();

    private static string Scope(Element? element) => element is null ? "" : element.Name + ":";

    private static string Phrase(IReadOnlyList<SearchWord> words)
    {
        var texts = words.Select(word => word.Text);
        if (words.All(word => word.Kind == WordKind.Exact))
        {
            return words is [{ Text: not ("AND" or "OR" or "NOT") } only] ? only.Text : $"\"{string.Join(' ', texts)}\"";
        }

        return (words[0].Kind == WordKind.Stem ? "$" : "") + string.Join('-', texts) + (words[^1].Kind == WordKind.Prefix ? "*" : "");
    }
}
