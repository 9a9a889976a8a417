using System.Globalization;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>The search that the address of a search page asks for, checked and parsed.</summary>
/// <param name="Match">The mode that the address asks for, in which its texts were read.</param>
/// <param name="Request">Its query is what the form's rows and dates ask, and its filter holds the refinements.</param>
internal sealed record SearchInput(MatchMode Match, Refinements Refinements, SearchRequest Request)
{
    private const int MaxFilters = 20;

    // Up to this page, the offset fits an int whatever the size of a page.
    private const int MaxPage = int.MaxValue / Limits.PageSize;

    /// <summary>Whether the form asks for any words. Only then can there be near matches.</summary>
    public bool HasWords => AsksForWords(Request.Query);

    /// <exception cref="OpacException">The address is not a valid search.</exception>
    public static SearchInput Parse(SearchState state, PageRequest pageRequest)
    {
        Validate(state);
        var match = state.ParseMatch();
        var parser = new FormQueryParser(pageRequest, match);
        var formQuery = parser.ParseForm(state);

        var pageSize = ParsePageSize(state, pageRequest);
        var refinements = parser.ParseFilters(state.Filters);
        var sort = SortOrder.Parse(state.Sort);
        var expansion = ExpansionOptions.Create(state.IsSwitchedOn, state.TypedLanguage, state.Without);
        var page = ParseNumber(state.Page, "page", MaxPage) ?? 1;
        var request = new SearchRequest(formQuery, pageRequest.Caller)
        {
            Match = match,
            Filter = refinements.ToQuery(),
            Notices = [.. parser.Notices],
            AsPastedTitle = parser.ReadAsPastedTitle(state),
            Targets = state.Targets,
            Collection = state.Collection,
            Sort = sort,
            Expansion = expansion with { LikelyLanguage = LanguageTags.LanguageOf(pageRequest.Localizer.LanguageCode) },
            Limit = pageSize,
            Offset = (page - 1) * pageSize,
        };
        var mayLoosen = state.MayLoosen() && AsksForWords(formQuery);
        return new SearchInput(match, refinements, mayLoosen ? request : WithoutLoosening(request));
    }

    /// <exception cref="RequestException">The address gives a size that a page cannot have.</exception>
    public static int ParsePageSize(SearchState state, PageRequest pageRequest) =>
        ParseNumber(state.Size, "size", Limits.PageSize) ?? pageRequest.Site.RecordsPerPage;

    /// <summary>Makes a request find only the records that have all the words.</summary>
    public static SearchRequest WithoutLoosening(SearchRequest request) =>
        request.Match == MatchMode.Best ? request with { Match = MatchMode.Forms } : request;

    /// <summary>Returns the form's query as a result has read it, which may be as a pasted title.</summary>
    public Query FormQueryIn(SearchResult result) =>
        result.Notices.Contains(PastedTitle.Notice) ? Request.AsPastedTitle!.Words : Request.Query;

    /// <summary>Makes the request as it would be if no alternatives were chosen in that facet.</summary>
    public SearchRequest RequestWithoutAlternativesIn(string facet) =>
        Request with
        {
            Filter = Refinements.WithoutAlternativesIn(facet).ToQuery(),
        };

    private static bool AsksForWords(Query query) => query.WantedLeaves().OfType<Query.Phrase>().Any();

    private static void Validate(SearchState state)
    {
        if (state.Rows.Count > SearchForm.MaxRows || state.Filters.Count > MaxFilters)
        {
            throw new RequestException(
                LocalizableText.Of("A search may have {0} rows and {1} refinements.", SearchForm.MaxRows, MaxFilters)
            );
        }

        var typedFilters = state.Filters.Where(filter => filter.Name == Filter.Within);
        var typedLength = state.Rows.Sum(row => row.Term.Length) + typedFilters.Sum(filter => filter.Value.Length);
        if (typedLength > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        if (state.IsBlank)
        {
            throw new RequestException(LocalizableText.Of("Type something to search for, or * for every record."));
        }
    }

    /// <summary>Parses a parameter that is a whole number from 1 to the maximum. An empty one gives null.</summary>
    private static int? ParseNumber(string text, string name, int max)
    {
        if (text == "")
        {
            return null;
        }

        if (int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= max)
        {
            return number;
        }

        var excerpt = CleanText.Excerpt(text);
        throw new RequestException(
            LocalizableText.Of("'{0}' cannot be '{1}'. Expected a whole number from 1 to {2}.", name, excerpt, max)
        );
    }
}
