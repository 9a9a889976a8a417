using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text.Morphology;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching;

/// <summary>
/// Widens queries as the first stage of a search does, without searching. Alerts match records against the result. An
/// instance serves one run, and is not thread-safe.
/// </summary>
internal sealed class FormsExpander(SearchService search, CancellationToken cancellation)
{
    // Callers who may search the same catalogues of a language share their lexicon.
    private readonly Dictionary<string, Lexicon> lexiconsByArchives = [];

    /// <summary>Works out the query that a record of each archive in the request's scope has to match.</summary>
    public async Task<List<ArchiveQuery>> ExpandAsync(SearchRequest request)
    {
        if (request.Match == MatchMode.Exact)
        {
            return search.Expand(request);
        }

        // A collection's condition is given no other forms, so it is expanded on its own.
        var typedQueries = search.Expand(request with { Collection = null });
        var withoutWords = request with { Query = QueryAlgebra.Everything, Expansion = ExpansionOptions.None };
        var queries = new List<ArchiveQuery>();
        foreach (var (archive, condition) in search.Expand(withoutWords))
        {
            var typed = typedQueries.Find(query => query.Archive == archive).Expansion;
            var withForms = await AddFormsAsync(typed, archive.Definition.Language, request.Caller);
            queries.Add(new ArchiveQuery(archive, withForms.RestrictTo(condition)));
        }

        return queries;
    }

    /// <summary>Gives the unquoted words their forms. Compounds are learnt from what the caller may search.</summary>
    public async Task<Expansion> AddFormsAsync(Expansion expansion, string language, Caller caller)
    {
        var needsLexicon = FormsRewriter.NeedsLexicon(expansion.Query, language);
        var lexicon = needsLexicon ? await LoadLexiconAsync(language, caller) : Lexicon.Empty;
        return expansion with { Query = new FormsRewriter(language, lexicon).Rewrite(expansion.Query) };
    }

    private async Task<Lexicon> LoadLexiconAsync(string language, Caller caller)
    {
        var archives = search.TargetsFor(caller).Where(target => target.Language == language);
        var key = string.Join(' ', archives.Select(target => target.Id));
        if (!lexiconsByArchives.TryGetValue(key, out var lexicon))
        {
            lexicon = await search.LoadLexiconAsync(language, caller, cancellation);
            lexiconsByArchives[key] = lexicon;
        }

        return lexicon;
    }
}
