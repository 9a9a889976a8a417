using Microsoft.AspNetCore.WebUtilities;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>All that the address of a search page says, as it was typed. <see cref="SearchInput"/> checks it.</summary>
/// <remarks>What the address does not give is empty.</remarks>
internal sealed record SearchState
{
    /// <summary>The id of the search form.</summary>
    public string Form { get; init; } = "";

    public IReadOnlyList<FormRow> Rows { get; init; } = [];

    /// <summary>The earliest date.</summary>
    public string From { get; init; } = "";

    /// <summary>The latest date.</summary>
    public string To { get; init; } = "";

    /// <summary>The ids of the chosen archives. An empty list means all.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    public string Collection { get; init; } = "";

    public IReadOnlyList<Filter> Filters { get; init; } = [];

    /// <summary>The name of a <see cref="MatchMode"/>.</summary>
    public string Match { get; init; } = "";

    /// <summary>
    /// Whether the best match may go on to near matches. A link that has counted its hits can forbid that. Unlike
    /// <see cref="Match"/>, a form does not pass this on to the next search.
    /// </summary>
    public string Loosen { get; init; } = "";

    /// <summary>For each way to widen the search, the value of its parameter.</summary>
    public IReadOnlyDictionary<ExpansionKind, string> Ways { get; init; } = new Dictionary<ExpansionKind, string>();

    /// <summary>The language in which the terms were typed.</summary>
    public string TypedLanguage { get; init; } = "";

    /// <summary>The thesaurus's additions that are switched off.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    public string Sort { get; init; } = "";

    /// <summary>The number of hits on a page.</summary>
    public string Size { get; init; } = "";

    public string Page { get; init; } = "";

    /// <summary>The name of the facet that lists more headings than the others.</summary>
    public string LongFacet { get; init; } = "";

    public bool HasDates => From != "" || To != "";

    /// <summary>Whether there is nothing to search for.</summary>
    public bool IsBlank => Rows.All(row => row.Term == "") && !HasDates && Collection == "" && Filters.Count == 0;

    /// <summary>The same search from its first page, with every facet short.</summary>
    public SearchState FromFirstPage => this with { Page = "", LongFacet = "" };

    /// <summary>The same search without what only decides how its hits are listed.</summary>
    public SearchState WithoutListOptions => FromFirstPage with { Sort = "", Size = "" };

    public static SearchState For(string query) => new() { Rows = [new FormRow(Term: query)] };

    /// <summary>Makes the search for a query that a page has written, and that must find just what it says.</summary>
    public static SearchState ForExact(string query) => For(query).WithMatch(MatchMode.Exact);

    public static SearchState For(HeadingKind kind, string heading) =>
        new() { Filters = [Filter.ForHeading(kind, heading)] };

    public static SearchState FromParameters(IQueryCollection parameters) => new SearchStateReader(parameters).Read();

    public static SearchState FromQueryString(string text) =>
        FromParameters(new QueryCollection(QueryHelpers.ParseQuery(text)));

    /// <summary>Tells whether values of that facet are chosen of which a hit needs any one.</summary>
    public bool HasAlternativesIn(string facet) => Filters.Any(filter => filter.IsAlternativeIn(facet));

    /// <summary>
    /// Tells whether a way to widen the search is on. Unless the address says otherwise, only translation is.
    /// </summary>
    /// <exception cref="RequestException">The value of its parameter is neither yes nor no.</exception>
    public bool IsSwitchedOn(ExpansionKind way) =>
        HttpParameters.ParseFlag(Ways.GetValueOrDefault(way), ExpansionOptions.NameOf(way)) ?? IsOnByDefault(way);

    /// <exception cref="RequestException">There is no such mode.</exception>
    public MatchMode ParseMatch() => MatchModes.Parse(Match, whenAbsent: MatchMode.Best);

    /// <exception cref="RequestException">The value of its parameter is neither yes nor no.</exception>
    public bool MayLoosen() => HttpParameters.ParseFlag(Loosen, "loosen") ?? true;

    public SearchState WithMatch(MatchMode mode) => this with { Match = MatchModes.NameOf(mode), Loosen = "" };

    public SearchState WithLoosening(bool isAllowed) => this with { Loosen = FormatFlag(isAllowed) };

    /// <summary>The same search from its first page, with words replaced wherever they were typed.</summary>
    public SearchState Reword(IReadOnlyList<Rewording> rewordings)
    {
        return FromFirstPage with
        {
            Rows = [.. Rows.Select(row => row with { Term = RewordText(row.Term) })],
            Filters = [.. Filters.Select(RewordFilter)],
            Loosen = "",
        };

        string RewordText(string typed) => rewordings.Aggregate(typed, (text, rewording) => rewording.ApplyTo(text));

        Filter RewordFilter(Filter filter) =>
            filter.Name == Filter.Within ? filter with { Value = RewordText(filter.Value) } : filter;
    }

    public SearchState WithWay(ExpansionKind way, bool isOn)
    {
        var ways = new Dictionary<ExpansionKind, string>(Ways) { [way] = FormatFlag(isOn) };
        return this with { Ways = ways };
    }

    /// <summary>Makes a link to this search, or to another page that takes the same parameters.</summary>
    public string ToUrl(PageRequest request, string path = "/search") => request.Url(path, ToParameters());

    /// <summary>Writes what <see cref="FromQueryString"/> reads back. It starts with a question mark.</summary>
    public string ToQueryString()
    {
        var pairs = ToParameters().Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value));
        return QueryString.Create(pairs).ToString();
    }

    /// <summary>
    /// Makes the link that exports this search. It names the match, which is exact there when absent.
    /// </summary>
    public string ToExportUrl(PageRequest request)
    {
        var parameters = ToParameters().Where(parameter => parameter.Name != "match");
        return request.Url("/export", parameters.Append(("match", MatchModes.NameOf(ParseMatch()))));
    }

    /// <summary>
    /// Lists the parameters that <see cref="FromParameters"/> reads back, without empty ones and defaults.
    /// </summary>
    public IEnumerable<(string Name, string? Value)> ToParameters()
    {
        IEnumerable<(string Name, string? Value)> parameters =
        [
            ("form", Form),
            .. ToRowParameters(),
            ("from", From),
            ("to", To),
            ("collection", Collection),
            .. Targets.Select(id => ("target", (string?)id)),
            .. Filters.Select(filter => (filter.Parameter, (string?)filter.Value)),
            ("match", OmitDefault(Match, MatchModes.NameOf(MatchMode.Best))),
            ("loosen", OmitDefault(Loosen, FormatFlag(isOn: true))),
            .. ToThesaurusParameters(),
            .. Without.Select(text => ("without", (string?)text)),
            ("sort", OmitDefault(Sort, "relevance")),
            ("size", Size),
            ("more", LongFacet),
            ("page", OmitDefault(Page, "1")),
        ];
        return parameters.Where(parameter => !string.IsNullOrEmpty(parameter.Value));
    }

    /// <summary>Lists the parameters of the thesaurus that a new search keeps. Their values may be empty.</summary>
    public IEnumerable<(string Name, string? Value)> ToThesaurusParameters()
    {
        foreach (var (way, value) in Ways)
        {
            if (value != FormatFlag(IsOnByDefault(way)))
            {
                yield return (ExpansionOptions.NameOf(way), value);
            }
        }

        yield return ("lang", TypedLanguage);
    }

    private static bool IsOnByDefault(ExpansionKind way) => way == ExpansionKind.Translate;

    private static string FormatFlag(bool isOn) => isOn ? "true" : "false";

    private static string? OmitDefault(string value, string defaultValue) => value == defaultValue ? null : value;

    /// <summary>
    /// Lists a single wanted term in the short parameters of the simple form, and other rows by number.
    /// </summary>
    private IEnumerable<(string Name, string? Value)> ToRowParameters()
    {
        var rows = Rows.Where(row => row.Term != "").ToList();
        if (rows is [{ IsWanted: true } onlyRow])
        {
            yield return ("q", onlyRow.Term);
            yield return ("field", OmitDefault(onlyRow.Field, FormRow.AllFields));
            yield break;
        }

        foreach (var (index, row) in rows.Index())
        {
            var number = index + 1;
            yield return ($"op{number}", OmitDefault(row.Operator, FormRow.And));
            yield return ($"attr{number}", OmitDefault(row.Field, FormRow.AllFields));
            yield return ($"term{number}", row.Term);
        }
    }
}
