using System.ComponentModel;
using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Api;

/// <summary>
/// The parameters of a search. They are bound as optional text, so that a bad one gets a problem that names it.
/// </summary>
internal sealed record SearchQueryString(
    [property: FromQuery(Name = "q"), Description("In the query language; * finds every record.")] string? Q,
    [property: FromQuery(Name = "target"), Description("An archive's id; may be repeated. All when absent.")]
        string[]? Target,
    [property: FromQuery(Name = "collection"), Description("A collection's id, to search only within it.")]
        string? Collection,
    [property: FromQuery(Name = "limit"), Description("Records on the page.")] string? Limit,
    [property: FromQuery(Name = "offset"), Description("Records to pass over.")] string? Offset,
    [property: FromQuery(Name = "sort")] string? Sort,
    [property:
        FromQuery(Name = "match"),
        Description("How closely records have to agree with the words; exact when absent.")
    ]
        string? Match,
    [property: FromQuery(Name = "translate"), Description("Adds each term's labels in each archive's language.")]
        string? Translate,
    [property: FromQuery(Name = "synonyms"), Description("Adds its other labels in the language that was typed.")]
        string? Synonyms,
    [property: FromQuery(Name = "narrower"), Description("Adds the concepts below it, to any depth.")] string? Narrower,
    [property: FromQuery(Name = "broader"), Description("Adds the concepts just above it.")] string? Broader,
    [property: FromQuery(Name = "related"), Description("Adds related concepts.")] string? Related,
    [property: FromQuery(Name = "lang"), Description("The language that was typed.")] string? Lang,
    [property: FromQuery(Name = "without"), Description("A label that is not to be added; may be repeated.")]
        string[]? Without
)
{
    /// <exception cref="OpacException">A parameter is missing or malformed.</exception>
    public SearchRequest ToRequest(SearchService search, Caller caller)
    {
        if (Q is null)
        {
            throw new RequestException("The parameter q is missing. Expected a query, or * for every record.");
        }

        var match = MatchModes.Parse(Match, whenAbsent: MatchMode.Exact);
        return SearchRequest.For(search.ReadQuery(Q, match), match, caller) with
        {
            Targets = HttpParameters.ParseTargetIds(Target ?? []),
            Collection = Collection,
            Limit = ParseNumber(Limit, "limit", expected: "a whole number up to 1,000"),
            Offset = ParseNumber(Offset, "offset", expected: "a whole number") ?? 0,
            Sort = SortOrder.Parse(Sort),
            Expansion = ExpansionOptions.Create(IsChosen, Lang, Without),
        };
    }

    private static int? ParseNumber(string? text, string name, string expected)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            throw new RequestException($"The {name} cannot be '{CleanText.Excerpt(text)}'. Expected {expected}.");
        }

        return number;
    }

    private bool IsChosen(ExpansionKind kind)
    {
        var text = kind switch
        {
            ExpansionKind.Translate => Translate,
            ExpansionKind.Synonyms => Synonyms,
            ExpansionKind.Narrower => Narrower,
            ExpansionKind.Broader => Broader,
            ExpansionKind.Related => Related,
            _ => null,
        };
        return HttpParameters.ParseFlag(text, ExpansionOptions.NameOf(kind)) ?? false;
    }
}
