using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Turns the parameters of a SOAP search into a request to the search service.</summary>
internal static class SearchParametersReader
{
    /// <exception cref="OpacException">The query is missing, or a parameter is malformed.</exception>
    public static SearchRequest Read(SearchParameters? parameters, SearchService search, Caller caller)
    {
        parameters ??= new SearchParameters();
        return new SearchRequest(ReadQuery(parameters, search), caller)
        {
            Targets = parameters.Target ?? [],
            Collection = parameters.Collection,
            Sort = SortOrder.Parse(parameters.Sort),
            Limit = parameters.Limit,
            Offset = parameters.Offset ?? 0,
            Expansion = ExpansionOptions.Create(
                kind => IsChosen(kind, parameters),
                parameters.Lang,
                parameters.Without
            ),
            Via = parameters.Via ?? [],
        };
    }

    private static Query ReadQuery(SearchParameters parameters, SearchService search)
    {
        if (parameters.Tree is { } tree)
        {
            if (!string.IsNullOrEmpty(parameters.Query))
            {
                throw new QueryException("Expected either a Query or a Tree, not both.");
            }

            return new TreeReader(search.Settings.Elements).Read(tree);
        }

        if (parameters.Query is null)
        {
            throw new QueryException("Expected a Query or a Tree. The Query * finds every record.");
        }

        return search.ParseQuery(parameters.Query);
    }

    private static bool IsChosen(ExpansionKind kind, SearchParameters parameters) =>
        kind switch
        {
            ExpansionKind.Translate => parameters.Translate ?? false,
            ExpansionKind.Synonyms => parameters.Synonyms ?? false,
            ExpansionKind.Narrower => parameters.Narrower ?? false,
            ExpansionKind.Broader => parameters.Broader ?? false,
            ExpansionKind.Related => parameters.Related ?? false,
            _ => false,
        };
}
