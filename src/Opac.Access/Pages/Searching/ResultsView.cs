using Opac.Access.Http;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// One showing of a result, and the links that lead on from it. A page shows its result again as more archives answer.
/// </summary>
/// <param name="number">Which of the page's showings this is, counted from 1.</param>
internal sealed class ResultsView(
    PageRequest request,
    SearchState state,
    SearchInput input,
    SearchResult result,
    int number
)
{
    /// <summary>How many headings a facet lists at first.</summary>
    public const int ShortFacetSize = 6;

    /// <summary>How many headings a facet lists once the user has asked for more.</summary>
    public const int LongFacetSize = 60;

    private readonly Dictionary<string, Highlighter> highlighters = [];

    // Most of the links only add a parameter to this address.
    private readonly string firstPageUrl = state.FromFirstPage.ToUrl(request);

    private readonly HitContext firstHit = HitContext.ForFirstRecord(state.FromFirstPage.ToQueryString(), result);

    public SearchState State => state;

    /// <summary>The search from its first page. A pasted title is in lower case, so that it has no operator.</summary>
    public SearchState StateAsRead
    {
        get
        {
            if (!result.Notices.Contains(PastedTitle.Notice))
            {
                return state.FromFirstPage;
            }

            var rows = state.Rows.Select(row => row with { Term = row.Term.ToLowerInvariant() });
            return state.FromFirstPage with { Rows = [.. rows] };
        }
    }

    public SearchInput Input => input;

    public SearchResult Result => result;

    /// <summary>The counts of what could be added to the result.</summary>
    public required WiderSearches Wider { get; init; }

    /// <summary>Whether every archive has answered or failed, so that no showing follows this one.</summary>
    public bool IsLast => !result.IsPending && !Wider.IsPending;

    public IReadOnlyList<TargetDefinition> SearchedArchives { get; } =
    [.. result.Outcomes.Select(outcome => outcome.Target)];

    /// <summary>Whether the search is narrowed by a filter, or by a choice of archives.</summary>
    public bool IsNarrowed => state.Filters.Count > 0 || Wider.LeftOutArchives.Count > 0;

    /// <summary>Whether some of the hits have a corrected spelling, or lack words.</summary>
    public bool HasNearMatches { get; } =
        result.Notices.Any(notice => notice.Code is NoticeCodes.Corrected or NoticeCodes.Loosened);

    /// <summary>Whether there are facets to show. Without hits, another alternative may still bring some.</summary>
    public bool HasFacets => result.Total > 0 || state.Filters.Any(filter => Wider.ResultFor(filter.Name)?.Total > 0);

    public Pager Pager { get; } = new(result, request.Site.PageLinksEachWay);

    /// <summary>The search with its misspelt words corrected, where that finds something.</summary>
    public SearchState? Correction { get; init; }

    /// <summary>The period to which the result was last narrowed, if any.</summary>
    public YearRange? Period =>
        state.Filters.LastOrDefault(IsRequiredPeriod) is { } filter ? YearRange.ParseOrNull(filter.Value) : null;

    /// <summary>
    /// The address that all orders, pages and refinements of a search share, by which scripts know it.
    /// </summary>
    public string SearchKey => (state.WithoutListOptions with { Filters = [], Loosen = "" }).ToUrl(request);

    /// <summary>The address of the form that makes an alert of this search.</summary>
    public string AlertUrl => (StateAsRead.WithoutListOptions with { Form = "" }).ToUrl(request, "/account/alerts/new");

    public string ExportUrl => state.FromFirstPage.ToExportUrl(request);

    private Localizer T => request.Localizer;

    /// <summary>Says how many hits there are, and whether that number is final and complete.</summary>
    public string DescribeTotal()
    {
        if (result.IsPending)
        {
            return result.Total is null or 0 ? T["Searching…"] : T["{0} hit so far|{0} hits so far", result.Total];
        }

        if (result.Total is not { } total)
        {
            return T["No archive answered"];
        }

        if (result.Outcomes.All(outcome => outcome.Status == TargetStatus.Ok || outcome.LacksOnlyForms))
        {
            return total == 0 ? T["No hits"] : T["{0} hit|{0} hits", total];
        }

        if (total == 0)
        {
            return T["No hits so far, but not every archive answered in full"];
        }

        return T[
            "{0} hit, but not every archive answered in full|{0} hits, but not every archive answered in full",
            total
        ];
    }

    /// <summary>
    /// Makes an element's id that is unique on the page, where earlier showings may still stand. In the last showing it
    /// is the name itself, so that other pages can link to it.
    /// </summary>
    public string UniqueId(string name) => IsLast ? name : $"{name}-{number}";

    /// <summary>Gives the number of hits in an archive that is left out, or null if it is not known.</summary>
    public string? DescribeCountIn(TargetDefinition archive)
    {
        if (Wider.CountIn(archive) is not { } total)
        {
            return null;
        }

        // Its near matches are not counted, and are listed too unless it has enough hits with all the words.
        var mayHaveMore = HasNearMatches && total < SearchExecution.EnoughHits;
        return T.FormatNumber(total) + (mayHaveMore ? "+" : "");
    }

    /// <summary>Returns the place in the whole list of the record that has this index on the page.</summary>
    public HitContext ContextOf(int index) => firstHit with { Number = firstHit.Number + index };

    /// <summary>Returns the highlighter for the query as it was expanded for that archive.</summary>
    public Highlighter HighlighterFor(TargetDefinition archive)
    {
        if (!highlighters.TryGetValue(archive.Id, out var highlighter))
        {
            var expansion = result.Outcomes.First(outcome => outcome.Target == archive).Expansion!;
            highlighter = new Highlighter(expansion.Query, archive.Language);
            highlighters[archive.Id] = highlighter;
        }

        return highlighter;
    }

    /// <summary>
    /// Lists the hidden fields by which the form that searches within the results repeats this search.
    /// </summary>
    public IEnumerable<(string Name, string? Value)> ListHiddenFields()
    {
        var parameters = state.FromFirstPage.ToParameters();
        return request.NamedLanguage is { } tag ? parameters.Append((LanguageChoice.Parameter, tag)) : parameters;
    }

    public string UrlOfPage(long page) => HttpParameters.AddToUrl(firstPageUrl, "page", page == 1 ? null : $"{page}");

    public string UrlWithFilter(Filter filter) => HttpParameters.AddToUrl(firstPageUrl, filter.Parameter, filter.Value);

    public string UrlWithoutFilter(Filter filter) => UrlWithFilters(state.Filters.Except([filter]));

    /// <summary>Makes a link to this search with just those filters.</summary>
    public string UrlWithFilters(IEnumerable<Filter> filters) =>
        (state.FromFirstPage with { Filters = [.. filters] }).ToUrl(request);

    /// <summary>Makes a link that narrows the result to a period, instead of any that were chosen earlier.</summary>
    public string UrlWithPeriod(YearRange period)
    {
        var keptFilters = state.Filters.Where(filter => filter.Name != Filter.Years || filter.Mode == FilterMode.Not);
        return UrlWithFilters(keptFilters.Append(Filter.ForPeriod(period)));
    }

    /// <summary>Makes a link to this page on which that facet is long. With null, all facets are short.</summary>
    public string UrlWithLongFacet(HeadingKind? kind) =>
        HttpParameters.AddToUrl(UrlOfPage(Pager.Page), "more", kind?.Name);

    public string UrlInArchives(IEnumerable<TargetDefinition> archives)
    {
        var ids = archives.Select(archive => archive.Id).ToList();
        var search = state.FromFirstPage with { Targets = ids };
        return search.WithLoosening(isAllowed: !WouldGainNearMatches(ids)).ToUrl(request);
    }

    public string UrlInAllArchives() => UrlInArchives([]);

    public string UrlWithArchive(TargetDefinition archive) => UrlInArchives([.. SearchedArchives, archive]);

    /// <summary>Makes a link that leaves an archive out. Without its only archive, a search covers all.</summary>
    public string UrlWithoutArchive(TargetDefinition archive) =>
        UrlInArchives(SearchedArchives.Where(other => other != archive));

    public string UrlInOrder(SortOrder order) => (state.FromFirstPage with { Sort = order.Name }).ToUrl(request);

    private static bool IsRequiredPeriod(Filter filter) => filter is { Name: Filter.Years, Mode: FilterMode.All };

    /// <summary>
    /// Tells whether those archives have so few of the hits that the best match would list more than was counted here.
    /// </summary>
    private bool WouldGainNearMatches(List<string> archiveIds)
    {
        if (input.Match != MatchMode.Best || !input.HasWords || HasNearMatches)
        {
            return false;
        }

        var outcomes = result.Outcomes.Where(outcome => archiveIds.Contains(outcome.Target.Id));
        return outcomes.Sum(outcome => outcome.Total) is > 0 and < SearchExecution.EnoughHits;
    }
}
