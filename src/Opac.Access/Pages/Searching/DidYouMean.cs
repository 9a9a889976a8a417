using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>Corrects the spelling of a search from the words of the catalogues that it covers.</summary>
internal static class DidYouMean
{
    private const int MaxWords = 8;

    /// <summary>Returns the corrected search, or null unless a correction finds something.</summary>
    public static async Task<SearchState?> CorrectAsync(PageRequest request, SearchState state, SearchInput input)
    {
        var scope = request.Search.ResolveScope(input.Request);
        var archiveIds = scope.Archives.Select(archive => archive.Definition.Id).ToList();
        var browseService = request.Search.BrowseServiceFor(archiveIds, request.Caller);
        var corrections = await FindCorrectionsAsync(input.FormQuery, browseService, request.Cancellation);
        if (corrections.Count == 0)
        {
            return null;
        }

        var rows = state.Rows.Select(row => row with { Term = ReplaceWords(row.Term, corrections) });
        var corrected = state.FromFirstPage with { Rows = [.. rows] };
        return await HasHitsAsync(request, corrected, browseService.Catalogues) ? corrected : null;
    }

    /// <summary>Maps each misspelt word of a query to its correction.</summary>
    private static async Task<Dictionary<string, string>> FindCorrectionsAsync(
        Query query,
        BrowseService browseService,
        CancellationToken cancellation
    )
    {
        var words = query.WantedLeaves().OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        var exactWords = words.Where(word => word.Kind == WordKind.Exact).Select(word => word.Text);
        var corrections = new Dictionary<string, string>();
        foreach (var word in exactWords.Distinct().Take(MaxWords))
        {
            if (await browseService.CorrectSpellingAsync(word, cancellation) is { } correction)
            {
                var looksLikeOperator = correction is "AND" or "OR" or "NOT";
                corrections[word] = looksLikeOperator ? correction.ToLowerInvariant() : correction;
            }
        }

        return corrections;
    }

    /// <summary>Replaces the misspelt words of a text, and keeps all that stands between the words.</summary>
    private static string ReplaceWords(string text, Dictionary<string, string> corrections)
    {
        var result = new StringBuilder();
        var copiedUpTo = 0;
        var words = new WordScanner(text);
        while (words.MoveNext())
        {
            var word = words.Current.ToString();
            result.Append(text.AsSpan(copiedUpTo..words.Start));
            result.Append(corrections.GetValueOrDefault(word, word));
            copiedUpTo = words.End;
        }

        return result.Append(text.AsSpan(copiedUpTo)).ToString();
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
