using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>Turns the rows, dates and filters of a search page into a query. An instance serves one search.</summary>
/// <remarks>
/// An error in what was typed is an <see cref="InputException"/>, which names its control. A value that no form would
/// send is a <see cref="RequestException"/>.
/// </remarks>
internal sealed class FormQueryParser(PageRequest request, MatchMode match)
{
    private readonly DisplayNames names = new(request);
    private readonly List<QueryReading> readings = [];

    /// <summary>What there is to say about the texts that have been read so far.</summary>
    public IEnumerable<Notice> Notices =>
        readings.SelectMany(reading => reading.Notices).DistinctBy(notice => Localizer.English[notice.Message]);

    public Query ParseForm(SearchState state) => RequireAll([ParseRows(state.Rows), ParseDates(state.From, state.To)]);

    /// <summary>Gives the form's other reading, or null unless its only text may be a pasted title.</summary>
    public PastedTitle? ReadAsPastedTitle(SearchState state)
    {
        if (state.Rows.Where(row => row.Term != "").ToList() is not [{ IsWanted: true } row])
        {
            return null;
        }

        var reading = QueryReader.Read(row.Term, request.Site.Elements, match, GetElement(row, index: 0));
        if (reading.AsPastedTitle is not { } pasted)
        {
            return null;
        }

        return pasted with
        {
            Words = RequireAll([pasted.Words, ParseDates(state.From, state.To)]),
        };
    }

    public Refinements ParseFilters(IEnumerable<Filter> filters) =>
        new([.. filters.Select(filter => new Refinements.Condition(filter, ParseFilter(filter)))]);

    /// <summary>Joins with AND those parts that restrict anything.</summary>
    public static Query RequireAll(Query?[] parts)
    {
        var conditions = parts.OfType<Query>().Where(part => part is not Query.Everything).ToList();
        return conditions.Count == 0 ? new Query.Everything() : Query.AllOf(conditions);
    }

    /// <summary>Joins a row's query to all that stands above it, which is null for the first row.</summary>
    private static Query Join(Query? above, string rowOperator, Query query) =>
        rowOperator switch
        {
            "" or FormRow.And => above is null ? query : Query.AllOf([above, query]),
            FormRow.Or => above is null ? query : Query.AnyOf([above, query]),
            FormRow.Not or "and not" or "andnot" => new Query.AndNot(above ?? new Query.Everything(), query),
            _ => throw InvalidParameter("op", rowOperator),
        };

    private static Query.Dated? ParseDates(string from, string to)
    {
        // Each date is first parsed alone, so that an error stands at its own control.
        var start = from == "" ? null : ParseDateRange(InputException.FromControl, from, $"{from}..");
        var end = to == "" ? null : ParseDateRange(InputException.ToControl, to, $"..{to}");
        if (start is null || end is null)
        {
            return start ?? end;
        }

        return ParseDateRange(InputException.ToControl, to, $"{from}..{to}");
    }

    private static Query.Dated ParseDateRange(string control, string typed, string range)
    {
        try
        {
            return QueryLeaves.Date(Element.Date, CleanText.Of(range), index: 0);
        }
        catch (QueryException exception)
        {
            throw InvalidInput(control, typed, exception);
        }
    }

    private static InputException InvalidInput(string control, string typed, QueryException cause) =>
        new(control, typed, cause) { LocalizableMessage = cause.LocalizableMessage };

    private static RequestException InvalidParameter(string name, string value) =>
        new(LocalizableText.Of("The address cannot have '{1}' for '{0}'.", name, CleanText.Excerpt(value)));

    /// <summary>Parses the rows that hold a term, and returns null if none does.</summary>
    private Query? ParseRows(IReadOnlyList<FormRow> rows)
    {
        Query? query = null;
        foreach (var (index, row) in rows.Index())
        {
            if (row.Term != "")
            {
                query = Join(query, row.Operator, ParseRow(row, index));
            }
        }

        return query;
    }

    private Query ParseRow(FormRow row, int index)
    {
        var element = GetElement(row, index);
        var query = ParseText(InputException.ControlOfRow(index), row.Term, element);

        // People search for a type as the pages show it, such as "Video", while records hold its code.
        if (element == Element.Type && names.FindTypeCode(row.Term) is { } code)
        {
            return Query.AnyOf([query, new Query.Whole(Element.Type, code)]);
        }

        return query;
    }

    /// <summary>Returns the element that a row searches, or null if it searches all.</summary>
    private Element? GetElement(FormRow row, int index)
    {
        if (row.Field == "")
        {
            return null;
        }

        if (FormField.Find(row.Field, request.Site.Elements) is not { } field)
        {
            var parameter = request["field"] == row.Field ? "field" : $"attr{index + 1}";
            throw InvalidParameter(parameter, row.Field);
        }

        return field.Element;
    }

    private Query ParseFilter(Filter filter)
    {
        if (filter.Kind is { } kind)
        {
            var heading = CleanText.Of(filter.Value);
            if (Heading.KeyOf(heading) == "")
            {
                throw InvalidParameter(filter.Parameter, filter.Value);
            }

            return QueryLeaves.Heading(kind, heading);
        }

        if (filter.Name == Filter.Years)
        {
            var period = YearRange.ParseOrNull(filter.Value) ?? throw InvalidParameter(filter.Parameter, filter.Value);
            return period.ToQuery();
        }

        return ParseText(Filter.Within, filter.Value, element: null);
    }

    private Query ParseText(string control, string typed, Element? element)
    {
        try
        {
            var reading = QueryReader.Read(typed, request.Site.Elements, match, element);

            // An unknown concept is found here, so that its error stands at the control that names it.
            new TermRecogniser(request.Thesaurus, ExpansionOptions.None).FindTerms(reading.Query);
            readings.Add(reading);
            return reading.Query;
        }
        catch (QueryException exception)
        {
            throw InvalidInput(control, typed, exception);
        }
    }
}
