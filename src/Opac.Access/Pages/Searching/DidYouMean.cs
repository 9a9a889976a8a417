using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// Corrects the spelling of a search from the words of the catalogues that it covers. The best match needs none of
/// this, since its result has the corrections.
/// </summary>
internal static class DidYouMean
{
    private const int MaxWords = 8;

    /// <summary>Returns the corrected search, or null unless a correction finds something.</summary>
    public static async Task<SearchState?> CorrectAsync(PageRequest request, SearchState state, SearchInput input)
    {
        var scope = request.Search.ResolveScope(input.Request);
        var archiveIds = scope.Archives.Select(archive => archive.Definition.Id).ToList();
        var browseService = request.Search.BrowseServiceFor(archiveIds, request.Caller);
        var corrections = await FindCorrectionsAsync(input.Request.Query, browseService, request.Cancellation);
        if (corrections.Count == 0)
        {
            return null;
        }

        var corrected = state.Reword(corrections);
        return await HasHitsAsync(request, corrected, browseService.Catalogues) ? corrected : null;
    }

    private static async Task<List<Rewording>> FindCorrectionsAsync(
        Query query,
        BrowseService browseService,
        CancellationToken cancellation
    )
    {
        var words = query.WantedLeaves().OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        var exactWords = words.Where(word => word.Kind == WordKind.Exact).Select(word => word.Text);
        var corrections = new List<Rewording>();
        foreach (var word in exactWords.Distinct().Take(MaxWords))
        {
            if (await browseService.CorrectSpellingAsync(word, cancellation) is { } correction)
            {
                var looksLikeOperator = correction is "AND" or "OR" or "NOT";
                corrections.Add(new Rewording(word, looksLikeOperator ? correction.ToLowerInvariant() : correction));
            }
        }

        return corrections;
    }

    private static async Task<bool> HasHitsAsync(
        PageRequest request,
        SearchState corrected,
        IEnumerable<TargetDefinition> catalogues
    )
    {
        try
        {
            var trial = SearchInput.Parse(corrected, request).Request with
            {
                Targets = [.. catalogues.Select(catalogue => catalogue.Id)],
                Limit = 0,
                Sort = SortOrder.Relevance,
                IsIncidental = true,
            };
            var result = await request.Search.SearchAsync(trial, request.Cancellation);
            return result.Total > 0;
        }
        catch (OpacException)
        {
            // The corrections have made the query too long, or have changed its syntax.
            return false;
        }
    }
}
