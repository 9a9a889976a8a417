using System.Globalization;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>The search that the address of a search page asks for, checked and parsed.</summary>
/// <param name="FormQuery">What the form's rows and dates ask, without the filters.</param>
/// <param name="Refinements">What the filters ask. The request's query holds both.</param>
internal sealed record SearchInput(Query FormQuery, Refinements Refinements, SearchRequest Request)
{
    private const int MaxFilters = 20;

    // Up to this page, the offset fits an int whatever the size of a page.
    private const int MaxPage = int.MaxValue / Limits.PageSize;

    /// <exception cref="OpacException">The address is not a valid search.</exception>
    public static SearchInput Parse(SearchState state, PageRequest pageRequest)
    {
        Validate(state);
        var parser = new FormQueryParser(pageRequest);
        var formQuery = parser.ParseForm(state);

        var pageSize = ParsePageSize(state, pageRequest);
        var refinements = parser.ParseFilters(state.Filters);
        var sort = SortOrder.Parse(state.Sort);
        var expansion = ExpansionOptions.Create(state.IsSwitchedOn, state.TypedLanguage, state.Without);
        var page = ParseNumber(state.Page, "page", MaxPage) ?? 1;
        var request = new SearchRequest(refinements.ApplyTo(formQuery), pageRequest.Caller)
        {
            Targets = state.Targets,
            Collection = state.Collection,
            Sort = sort,
            Expansion = expansion with { LikelyLanguage = LanguageTags.LanguageOf(pageRequest.Localizer.LanguageCode) },
            Limit = pageSize,
            Offset = (page - 1) * pageSize,
        };
        return new SearchInput(formQuery, refinements, request);
    }

    /// <exception cref="RequestException">The address gives a size that a page cannot have.</exception>
    public static int ParsePageSize(SearchState state, PageRequest pageRequest) =>
        ParseNumber(state.Size, "size", Limits.PageSize) ?? pageRequest.Site.RecordsPerPage;

    /// <summary>Makes the request as it would be if no alternatives were chosen in that facet.</summary>
    public SearchRequest RequestWithoutAlternativesIn(string facet)
    {
        var query = Refinements.WithoutAlternativesIn(facet).ApplyTo(FormQuery);
        return Request with { Query = query };
    }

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
