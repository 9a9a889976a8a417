namespace Opac.Access.Pages.Searching;

/// <summary>One line of a facet.</summary>
/// <param name="Filter">The filter that has chosen the value, or else the one that would.</param>
/// <param name="Text">The value as it is shown.</param>
/// <param name="Count">How many hits have the value, or null for a chosen one that is too rare to be counted.</param>
internal sealed record FacetValue(Filter Filter, string Text, long? Count)
{
    /// <summary>The tag of the text's language, or null if it is that of the page.</summary>
    public string? Language { get; init; }
}
