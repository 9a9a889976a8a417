using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>Corrects a query's spelling from the words of local catalogues.</summary>
internal static class DidYouMean
{
    private const int MostWords = 8;

    /// <summary>Null unless a correction finds something.</summary>
    public static async Task<SearchState?> CorrectAsync(PageRequest visit, SearchState state, SearchInput input)
    {
        var shelves = visit.Search.BrowseServiceFor([.. visit.Search.ResolveScope(input.Request).Archives.Select(archive => archive.Definition.Id)], visit.Caller);
        var words = input.Asked.WantedLeaves().OfType<Query.Textual>().SelectMany(leaf => leaf.Words).Where(word => word.Kind == WordKind.Exact).Select(word => word.Text);
        var corrections = new Dictionary<string, string>();
        foreach (var word in words.Distinct().Take(MostWords))
        {
            if (await shelves.CorrectSpellingAsync(word, visit.Cancellation) is { } better)
            {
                corrections[word] = better is "AND" or "OR" or "NOT" ? better.ToLowerInvariant() : better;
            }
        }

        var corrected = state.Restarted with { Rows = [.. state.Rows.Select(row => row with { Term = Replaced(row.Term, corrections) })] };
        try
        {
            var trial = new SearchInput(corrected, visit).Request with { Targets = [.. shelves.Catalogues.Select(catalogue => catalogue.Id)], Limit = 0, Sort = SortOrder.Relevance };
            return corrections.Count > 0 && (await visit.Search.SearchAsync(trial with { IsIncidental = true }, visit.Cancellation)).Total > 0 ? corrected : null;
        }
        catch (OpacException)
        {
            // The corrections have made it too long, or have changed its syntax.
            return null;
        }
    }

    private static string Replaced(string text, Dictionary<string, string> corrections)
    {
        var (replaced, copied) = (new StringBuilder(), 0);
        for (var words = new WordScanner(text); words.MoveNext(); copied = words.End)
        {
            replaced.Append(text.AsSpan(copied..words.Start)).Append(corrections.GetValueOrDefault(words.Current.ToString(), words.Current.ToString()));
        }

        return replaced.Append(text.AsSpan(copied)).ToString();
    }
}
