using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Searching;

/// <summary>What the thesaurus has added to a search, and the links that change it.</summary>
internal sealed class AdditionsView(PageRequest request, ResultsView results)
{
    private readonly SearchState state = results.State.FromFirstPage;

    /// <summary>The terms that were added for any of the archives, each once.</summary>
    public IReadOnlyList<ExpansionTerm> Additions { get; } = CollectAdditions(results.Result);

    /// <summary>The additions that the user has switched off.</summary>
    public IReadOnlyList<string> LeftOut => state.Without;

    /// <summary>Whether the query names a concept, so that a way to widen the search could make a difference.</summary>
    public bool NamesConcepts { get; } = RecognisesConcept(request.Thesaurus, results.Input.Request);

    public bool IsRelevant => Additions.Count > 0 || LeftOut.Count > 0 || NamesConcepts;

    /// <summary>Whether there were more terms than some archive can be asked.</summary>
    public bool IsTruncated => results.Result.Outcomes.Any(outcome => outcome.Expansion?.IsTruncated == true);

    /// <summary>For each concept that was typed, the archives' languages in which it has no label.</summary>
    public ILookup<string, string> UntranslatedLanguages =>
        results
            .Result.Outcomes.SelectMany(
                outcome => outcome.Expansion?.UntranslatedTerms ?? [],
                (outcome, term) => (Term: term, outcome.Target.Language)
            )
            .ToLookup(entry => entry.Term, entry => entry.Language);

    public bool IsSwitchedOn(ExpansionKind way) => results.Input.Request.Expansion.Ways.Contains(way);

    public string UrlToToggle(ExpansionKind way) => state.WithWay(way, isOn: !IsSwitchedOn(way)).ToUrl(request);

    public string UrlToLeaveOut(ExpansionTerm addition) =>
        (state with { Without = [.. state.Without, addition.Label.Text] }).ToUrl(request);

    public string UrlToAddAgain(string text) =>
        (state with { Without = [.. state.Without.Except([text])] }).ToUrl(request);

    private static List<ExpansionTerm> CollectAdditions(SearchResult result)
    {
        var expansions = result.Outcomes.Select(outcome => outcome.Expansion).Distinct();
        var additions = expansions.SelectMany(expansion => expansion?.Additions ?? []);
        return [.. additions.OrderBy(addition => addition.Kind).DistinctBy(addition => addition.Key)];
    }

    private static bool RecognisesConcept(ThesaurusView thesaurus, SearchRequest search)
    {
        // Typed words are only looked up while some way is switched on.
        var options = search.Expansion with { Ways = [ExpansionKind.Translate] };
        var terms = new TermRecogniser(thesaurus, options).FindTerms(search.FilteredQuery);
        return terms.Exists(term => term.TypedQuery is not null);
    }
}
