using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Matching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Turns the parameters of a SOAP search into a request to the search service.</summary>
internal sealed class SearchParametersReader(SearchService search, Caller caller)
{
    /// <exception cref="OpacException">The query is missing, or a parameter is malformed.</exception>
    public async Task<SearchRequest> ReadAsync(SearchParameters parameters, CancellationToken cancellation)
    {
        var request = Read(parameters, Lexicon.Empty);
        var words = QueryAlgebra.Leaves(request.Query).OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        if (!words.Any(word => word.Kind == WordKind.Forms))
        {
            return request;
        }

        // Another node has marked words for all their forms. What their compounds are, this node's catalogues decide.
        return Read(parameters, await LoadLexiconAsync(request, cancellation));
    }

    private async Task<Lexicon> LoadLexiconAsync(SearchRequest request, CancellationToken cancellation)
    {
        var searchedArchives = search.ResolveScope(request).Archives;
        var languages = searchedArchives.Select(archive => archive.Definition.Language).ToHashSet();
        languages.RemoveWhere(language => !FormsRewriter.NeedsLexicon(request.Query, language));

        var archives = search.GetArchives([], caller).Where(archive => languages.Contains(archive.Definition.Language));
        var catalogues = await new CatalogueWords(cancellation).LoadVocabulariesAsync(archives);
        return new Lexicon(catalogues.ConvertAll(catalogue => catalogue.Vocabulary));
    }

    private SearchRequest Read(SearchParameters parameters, Lexicon lexicon)
    {
        var match = MatchModes.Parse(parameters.Match, whenAbsent: MatchMode.Exact);
        return SearchRequest.For(ReadQuery(parameters, match, lexicon), match, caller) with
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

    private QueryReading ReadQuery(SearchParameters parameters, MatchMode match, Lexicon lexicon)
    {
        if (parameters.Tree is { } tree)
        {
            if (!string.IsNullOrEmpty(parameters.Query))
            {
                throw new QueryException("Expected either a Query or a Tree, not both.");
            }

            return new TreeReader(search.Settings.Elements, match, lexicon).Read(tree);
        }

        if (parameters.Query is null)
        {
            throw new QueryException("Expected a Query or a Tree. The Query * finds every record.");
        }

        return search.ReadQuery(parameters.Query, match);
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
