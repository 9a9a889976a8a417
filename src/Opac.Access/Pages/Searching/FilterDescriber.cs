using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>Puts filters into words, such as "Subject: Space or Music" and "without 1960–1969".</summary>
internal sealed class FilterDescriber(Localizer localizer, DisplayNames names)
{
    private Localizer T => localizer;

    /// <summary>Describes each filter. An alternative to the one before it only says "or" and its value.</summary>
    public IEnumerable<DescribedFilter> DescribeEach(IEnumerable<Filter> filters) =>
        GroupAlternatives(filters).SelectMany(DescribeGroup);

    /// <summary>Describes the filters, with one text for all the alternatives of a facet.</summary>
    public IEnumerable<string> Summarise(IEnumerable<Filter> filters)
    {
        foreach (var group in GroupAlternatives(filters))
        {
            var texts = DescribeGroup(group).Select(described => described.Text);
            yield return string.Join(' ', texts);
        }
    }

    private static IEnumerable<IEnumerable<Filter>> GroupAlternatives(IEnumerable<Filter> filters) =>
        filters.GroupBy(filter => filter.Mode == FilterMode.Any ? filter with { Value = "" } : filter);

    private IEnumerable<DescribedFilter> DescribeGroup(IEnumerable<Filter> group)
    {
        foreach (var (index, filter) in group.Index())
        {
            var text = index == 0 ? Describe(filter) : T["or {0}", DescribeValue(filter)];
            yield return new DescribedFilter(filter, text);
        }
    }

    private string Describe(Filter filter)
    {
        var value = DescribeValue(filter);
        var condition = filter.Mode == FilterMode.Not ? T["without {0}", value] : value;
        return filter.Kind is { } kind ? T["{0}:", names.Of(kind)] + " " + condition : condition;
    }

    private string DescribeValue(Filter filter)
    {
        if (filter.Kind is { } kind)
        {
            return CleanText.Excerpt(names.OfHeading(kind, filter.Value));
        }

        return CleanText.Excerpt(filter.Name == Filter.Years ? filter.Value.Replace("..", "–") : filter.Value);
    }

    internal sealed record DescribedFilter(Filter Filter, string Text);
}
