using Opac.Access.Export;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>One facet of a result: its values with their counts, and which of them are chosen.</summary>
/// <param name="name">The name of the facet's filters.</param>
internal sealed class FacetView(ResultsView results, DisplayNames names, string name)
{
    private const int MaxHeadingLength = 80;

    // A facet is counted without its own alternatives, so that its other values can be added to them.
    private readonly SearchResult counted = results.Wider.ResultFor(name) ?? results.Result;

    public Facets Counts => counted.Facets!;

    /// <summary>The filters that ask for values of this facet.</summary>
    public IReadOnlyList<Filter> Chosen { get; } =
    [.. results.State.Filters.Where(filter => filter.Name == name && filter.Mode != FilterMode.Not)];

    /// <summary>How a further heading joins the chosen ones. It is an alternative unless all are required.</summary>
    public FilterMode Mode =>
        Chosen.Count > 0 && !results.State.HasAlternativesIn(name) ? FilterMode.All : FilterMode.Any;

    /// <summary>What follows every count, and says whether the true one may be higher.</summary>
    public string SampleSign
    {
        get
        {
            var lacksArchive = CountAnswers(counted) < CountAnswers(results.Result);
            return Counts.Samples.Count > 0 || lacksArchive ? "+" : "";
        }
    }

    public bool IsChosen(FacetValue value) => Chosen.Contains(value.Filter);

    /// <summary>Lists the commonest headings, after any chosen ones that are not among them.</summary>
    public List<FacetValue> ListHeadings(HeadingKind kind, int count)
    {
        var commonest = Counts.Headings[kind].Take(count).Select(heading => CreateValue(kind, heading)).ToList();
        var rareFilters = Chosen.Except(commonest.Select(value => value.Filter));
        return [.. rareFilters.Select(filter => CreateRareValue(kind, filter)), .. commonest];
    }

    /// <summary>Lists the periods of the bars that have hits, and the chosen ones, from the earliest.</summary>
    public IEnumerable<FacetValue> ListPeriods(IEnumerable<TimelineBar> bars)
    {
        var offered = bars.Where(bar => bar.Count > 0).Select(bar => bar.Period);
        return offered.Union(ListAlternativePeriods()).OrderBy(period => period.First).Select(CreateValue);
    }

    /// <summary>Tells whether a period lies outside all the chosen alternatives, if there are any.</summary>
    public bool IsLeftOut(YearRange period)
    {
        var alternatives = ListAlternativePeriods();
        return alternatives.Count > 0 && !alternatives.Exists(period.Overlaps);
    }

    /// <summary>Makes a link to the search in which all the chosen values of this facet have that mode.</summary>
    public string UrlInMode(FilterMode mode)
    {
        var switched = Chosen.Select(filter => filter with { Mode = mode });
        return results.UrlWithFilters(results.State.Filters.Except(Chosen).Union(switched));
    }

    private static int CountAnswers(SearchResult result) => result.Outcomes.Count(outcome => outcome.Total is not null);

    private static bool AsksFor(Filter filter, Heading heading) =>
        filter.Value == heading.Text || heading.Covers(filter.Value);

    private List<YearRange> ListAlternativePeriods()
    {
        var alternatives = Chosen.Where(filter => filter.Mode == FilterMode.Any);
        return [.. alternatives.Select(filter => YearRange.ParseOrNull(filter.Value)).OfType<YearRange>()];
    }

    private FacetValue CreateValue(YearRange period)
    {
        var filter = Filter.ForPeriod(period) with { Mode = FilterMode.Any };
        return new FacetValue(filter, LocalDates.Format(period), Counts.Years.CountIn(period));
    }

    private FacetValue CreateValue(HeadingKind kind, Heading heading)
    {
        var chosenFilter = Chosen.FirstOrDefault(filter => AsksFor(filter, heading));
        var filter = chosenFilter ?? new Filter(name, heading.Text, Mode);

        // A live archive's sample of the result itself may hold more records with a chosen heading.
        var countInResult = chosenFilter is null ? null : FindInResult(kind, chosenFilter)?.Count;
        var count = Math.Max(heading.Count, countInResult ?? 0);

        // A code that was put into words is in the language of the page.
        var text = names.OfHeading(kind, heading.Text);
        var language = text == heading.Text ? Languages.ToTag(heading.Language) : null;
        return new FacetValue(filter, CleanText.Excerpt(text, MaxHeadingLength), count) { Language = language };
    }

    private FacetValue CreateRareValue(HeadingKind kind, Filter filter)
    {
        if (FindInResult(kind, filter) is { } heading)
        {
            return CreateValue(kind, heading) with { Filter = filter };
        }

        var text = names.OfHeading(kind, filter.Value);
        return new FacetValue(filter, CleanText.Excerpt(text, MaxHeadingLength), Count: null);
    }

    private Heading? FindInResult(HeadingKind kind, Filter filter) =>
        results.Result.Facets!.Headings[kind].FirstOrDefault(heading => AsksFor(filter, heading));
}
