using System.Text.RegularExpressions;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// Writes a query as a person would have to type it in a stricter mode. Unlike a printed query, the text keeps which
/// words were quoted and how the others were spelt, because their other forms depend on that.
/// </summary>
internal sealed partial class QueryRetyper(ElementSet elements)
{
    /// <summary>Writes a query for a box that searches that element, or all if it is null.</summary>
    public static string Write(Query query, Element? scope = null)
    {
        return query switch
        {
            _ when QueryDescriber.FindPattern(query) is { } pattern => pattern.ToString(),
            Query.And and => string.Join(" AND ", and.Parts.Select(WriteOperand)),
            Query.Or or => string.Join(" OR ", or.Parts.Select(WriteOperand)),
            Query.AndNot andNot => $"{WriteOperand(andNot.Wanted)} NOT {WriteOperand(andNot.Unwanted)}",
            Query.Phrase phrase when phrase.Words.All(word => word.Kind == WordKind.Exact) => WritePhrase(
                phrase,
                scope
            ),
            _ => query.ToString(),
        };

        string WriteOperand(Query part) => HasOperator(part) ? $"({Write(part, scope)})" : Write(part, scope);
    }

    /// <summary>Keeps the typed text if that mode reads it as it is meant, and otherwise writes it anew.</summary>
    public string Retype(string typed, Query meant, MatchMode mode, Element? scope = null) =>
        ParseOrNull(typed, mode, scope)?.ToString() == meant.ToString() ? typed : Write(meant, scope);

    /// <summary>
    /// Turns a valid search of another mode into an exact one, which reads no minus as NOT and no mistake as plain
    /// words.
    /// </summary>
    public SearchState ToExactSearch(SearchState state) =>
        state.WithMatch(MatchMode.Exact) with
        {
            Rows = [.. state.Rows.Where(row => row.Term != "").Select(ToExactRow)],
            Filters = [.. state.Filters.Select(ToExactFilter)],
        };

    private static bool HasOperator(Query query) =>
        query is Query.And or Query.Or or Query.AndNot && QueryDescriber.FindPattern(query) is null;

    private static string WritePhrase(Query.Phrase phrase, Element? scope)
    {
        var prefix = phrase.Element is { } element && element != scope ? element.Name + ":" : "";
        if (phrase.UnquotedText is { } chunk && PlainChunk().IsMatch(chunk))
        {
            var looksLikeOperator = chunk is "AND" or "OR" or "NOT";
            return prefix + (looksLikeOperator ? chunk.ToLowerInvariant() : chunk);
        }

        var runs = WordRuns.Join(phrase.Words).Select(run => run.Text);
        return prefix + QueryPrinter.Quote(string.Join(' ', runs));
    }

    // Such a chunk has no sign of the query language.
    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{M}\p{N}'’.,;!&/-]*\z")]
    private static partial Regex PlainChunk();

    private FormRow ToExactRow(FormRow row) =>
        row with
        {
            Term = ToExactText(row.Term, FormField.Find(row.Field, elements)?.Element),
        };

    private Filter ToExactFilter(Filter filter) =>
        filter.Name == Filter.Within ? filter with { Value = ToExactText(filter.Value, scope: null) } : filter;

    private string ToExactText(string typed, Element? scope)
    {
        var meant = ParseOrNull(typed, MatchMode.Forms, scope);
        meant ??= QueryReader.Read(typed, elements, MatchMode.Best, scope).Query;
        return Retype(typed, meant, MatchMode.Exact, scope);
    }

    private Query? ParseOrNull(string typed, MatchMode mode, Element? scope)
    {
        try
        {
            return QueryParser.Parse(typed, elements, scope, mode);
        }
        catch (QueryException)
        {
            return null;
        }
    }
}
