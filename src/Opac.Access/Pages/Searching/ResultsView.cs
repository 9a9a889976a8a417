using Opac.Access.Http;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>One showing of a result, and the links that lead on from it.</summary>
/// <param name="Number">Counts the showings of one page, which grow as archives answer.</param>
internal sealed record ResultsView(PageRequest Visit, SearchState State, SearchInput Input, SearchResult Result, int Number)
{
    public const int ShortFacet = 6, LongFacet = 60;

    private readonly Dictionary<string, Highlighter> highlighters = [];
    private readonly string restarted = State.Restarted.Url(Visit);
    private bool? namesConcepts;

    /// <summary>The search with its misspelt words corrected, where that finds something.</summary>
    public SearchState? Correction { get; init; }

    public int Page => (Result.Offset / Result.Limit) + 1;

    /// <summary>Totals count a programme once for each archive, so the list may end sooner than they say.</summary>
    public long PageCount => Result.Total is not { } total ? 0
        : Math.Min((total + Result.Limit - 1) / Result.Limit, Result.Records.Count < Result.Limit ? Page - (Result.Records.Count == 0 ? 1 : 0) : long.MaxValue);

    public IEnumerable<long> NearbyPages
    {
        get
        {
            var (middle, reach) = (Math.Min(Page, PageCount), Visit.Site.PageLinksEachWay);
            return Enumerable.Range(-reach, (2 * reach) + 1).Select(step => middle + step).Where(page => page >= 1 && page <= PageCount);
        }
    }

    public YearRange? Period => State.Filters.Where(filter => filter.Name == Filter.Years).Select(filter => YearRange.ParseOrNull(filter.Value)).LastOrDefault();

    /// <summary>Unique on the page, where earlier showings may still stand.</summary>
    public string Id(string name) => $"{name}-{Number}";

    /// <summary>Whether a way to widen the search could make a difference.</summary>
    public bool NamesConcepts => namesConcepts ??= new TermRecogniser(Visit.Thesaurus, Input.Request.Expansion with { Ways = [ExpansionKind.Translate] }).FindTerms(Input.Request.Query)
        .Exists(term => term.TypedQuery is not null);

    public Highlighter HighlighterFor(TargetDefinition archive) =>
        highlighters.GetValueOrDefault(archive.Id)
        ?? (highlighters[archive.Id] = new Highlighter(Result.Outcomes.First(outcome => outcome.Target == archive).Expansion!.Query, archive.Language));

    public string UrlOfPage(long page) => HttpParameters.AddToUrl(restarted, "page", page == 1 ? null : $"{page}");

    public string UrlWith(HeadingKind kind, Heading heading) => HttpParameters.AddToUrl(restarted, Filter.NameOf(kind), heading.Text);

    public string UrlWith(YearRange period) => HttpParameters.AddToUrl(Period is null ? restarted : UrlWithout(filter => filter.Name == Filter.Years), Filter.Years, period.ToString());

    public string UrlWithout(Func<Filter, bool> dropped) => (State.Restarted with { Filters = [.. State.Filters.Where(filter => !dropped(filter))] }).Url(Visit);

    public string UrlOfMore(HeadingKind? kind) => HttpParameters.AddToUrl(UrlOfPage(Page), "more", kind?.Name);

    public string UrlFor(params string[] targets) => (State.Restarted with { Targets = targets }).Url(Visit);

    public string UrlFor(SortOrder order) => (State.Restarted with { Sort = order.Name }).Url(Visit);

    public bool IsChosen(HeadingKind kind, Heading heading) => State.Filters.Any(filter => filter.Kind == kind && Heading.KeyOf(filter.Value) == heading.Key);
}
