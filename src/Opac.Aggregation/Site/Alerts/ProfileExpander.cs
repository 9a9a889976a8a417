using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text.Morphology;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Widens profiles' queries as a search would, for matching records outside one. An instance serves one run, and is not
/// thread-safe.
/// </summary>
internal sealed class ProfileExpander(SearchService search, CancellationToken cancellation)
{
    // Owners who may search the same catalogues of a language share their lexicon.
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

    /// <summary>Gives the unquoted words their forms. Compounds are learnt from what the owner may search.</summary>
    public async Task<Expansion> AddFormsAsync(Expansion expansion, string language, Caller owner)
    {
        var needsLexicon = FormsRewriter.NeedsLexicon(expansion.Query, language);
        var lexicon = needsLexicon ? await LoadLexiconAsync(language, owner) : Lexicon.Empty;
        return expansion with { Query = new FormsRewriter(language, lexicon).Rewrite(expansion.Query) };
    }

    private async Task<Lexicon> LoadLexiconAsync(string language, Caller owner)
    {
        var archives = search.TargetsFor(owner).Where(target => target.Language == language);
        var key = string.Join(' ', archives.Select(target => target.Id));
        if (!lexiconsByArchives.TryGetValue(key, out var lexicon))
        {
            lexicon = await search.LoadLexiconAsync(language, owner, cancellation);
            lexiconsByArchives[key] = lexicon;
        }

        return lexicon;
    }
}
