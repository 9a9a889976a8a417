using System.Globalization;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>Turns a search page's address into a request.</summary>
internal sealed class SearchInput
{
    private const int MostFilters = 20;

    private readonly ElementSet elements;
    private readonly DisplayNames names;
    private readonly PageRequest visit;

    /// <exception cref="OpacException">The address is no search.</exception>
    public SearchInput(SearchState state, PageRequest visit)
    {
        (this.visit, elements, names) = (visit, visit.Site.Elements, new DisplayNames(visit));
        if (state.Rows.Count > SearchForm.MaxRows || state.Filters.Count > MostFilters)
        {
            throw new RequestException(LocalizableText.Of("A search may have {0} rows and {1} refinements.", SearchForm.MaxRows, MostFilters));
        }

        if (state.Rows.Sum(row => row.Term.Length) + state.Filters.Where(filter => filter.Name == Filter.Within).Sum(filter => filter.Value.Length) > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        Asked = state.IsBlank ? throw new RequestException(NothingTyped) : All([Rows(state.Rows), Dates(state.From, state.To)]);
        var size = Number(state.Size, "size", Limits.PageSize) ?? visit.Site.RecordsPerPage;
        Request = new SearchRequest(All([Asked, .. state.Filters.Select(Condition)]), visit.Caller)
        {
            Targets = state.Targets,
            Collection = state.Collection,
            Sort = SortOrder.Parse(state.Sort),
            Expansion = ExpansionOptions.Create(state.Has, state.Lang, state.Without) with { LikelyLanguage = LanguageTags.LanguageOf(visit.Localizer.LanguageCode) },
            Limit = size,
            Offset = ((Number(state.Page, "page", int.MaxValue / Limits.PageSize) ?? 1) - 1) * size,
        };
    }

    public static LocalizableText NothingTyped { get; } = LocalizableText.Of("Type something to search for, or * for every record.");

    /// <summary>What the form asks, without the refinements.</summary>
    public Query Asked { get; }

    public SearchRequest Request { get; }

    private static Query All(Query?[] parts) =>
        parts.OfType<Query>().Where(part => part is not Query.Everything).ToList() is [_, ..] rest ? Query.AllOf(rest) : new Query.Everything();

    private static RequestException Refused(string name, string value) => new(LocalizableText.Of("The address cannot have '{1}' for '{0}'.", name, CleanText.Excerpt(value)));

    private static int? Number(string text, string name, int most) => text == "" ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number
        : throw new RequestException(LocalizableText.Of("'{0}' cannot be '{1}'. Expected a whole number from 1 to {2}.", name, CleanText.Excerpt(text), most));

    private static Query.Dated? Dates(string from, string to)
    {
        Query.Dated Read(string control, string typed, string range) => In(control, typed, () => QueryLeaves.Date(Element.Date, CleanText.Of(range), 0));
        var (start, end) = (from == "" ? null : Read("from", from, from + ".."), to == "" ? null : Read("to", to, ".." + to));
        return start is null || end is null ? start ?? end : Read("to", to, $"{from}..{to}");
    }

    private static T In<T>(string control, string typed, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (QueryException fault)
        {
            throw new InputException(control, typed, fault) { LocalizableMessage = fault.LocalizableMessage };
        }
    }

    // An unknown concept is found here, so that its error stands at the control that names it.
    private Query Parse(string text, Element? scope)
    {
        var query = QueryParser.Parse(text, elements, scope);
        new TermRecogniser(visit.Thesaurus, ExpansionOptions.None).FindTerms(query);
        return query;
    }

    // Each row joins all that stands above it.
    private Query? Rows(IReadOnlyList<FormRow> rows)
    {
        Query? above = null;
        foreach (var (index, row) in rows.Index().Where(row => row.Item.Term != ""))
        {
            var scope = row.Field == "" ? null : (FormField.Find(row.Field, elements) ?? throw Refused(visit["field"] == row.Field ? "field" : $"attr{index + 1}", row.Field)).Element;
            var query = In($"{index}", row.Term, () => Parse(row.Term, scope));
            query = scope == Element.Type && names.TypeShownAs(row.Term) is { } code ? Query.AnyOf([query, new Query.Whole(Element.Type, code)]) : query;
            above = row.Operator switch
            {
                "" or "and" => above is null ? query : Query.AllOf([above, query]),
                "or" => above is null ? query : Query.AnyOf([above, query]),
                "not" or "and not" or "andnot" => new Query.AndNot(above ?? new Query.Everything(), query),
                _ => throw Refused("op", row.Operator),
            };
        }

        return above;
    }

    private Query Condition(Filter filter) => filter switch
    {
        { Kind: { } kind } => Heading.KeyOf(CleanText.Of(filter.Value)) == "" ? throw Refused(filter.Name, filter.Value) : QueryLeaves.Heading(kind, CleanText.Of(filter.Value)),
        { Name: Filter.Years } => YearRange.ParseOrNull(filter.Value)?.ToQuery() ?? throw Refused(filter.Name, filter.Value),
        _ => In(Filter.Within, filter.Value, () => Parse(filter.Value, null)),
    };
}
