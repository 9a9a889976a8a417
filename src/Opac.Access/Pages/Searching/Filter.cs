using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// A step that narrows a result: more words, a period, or a facet's heading. Pages call it a refinement.
/// </summary>
/// <param name="Name">The parameter of the address that holds it.</param>
internal sealed record Filter(string Name, string Value)
{
    /// <summary>The name of a filter whose value is a further query.</summary>
    public const string Within = "within";

    /// <summary>The name of a filter whose value is a year or a range of years.</summary>
    public const string Years = "years";

    // The prefix keeps the language facet apart from the classic parameter Language.
    private const string FacetPrefix = "f.";

    /// <summary>Every parameter that holds a filter.</summary>
    public static IReadOnlyList<string> Names { get; } = [Within, Years, .. HeadingKind.All.Select(NameOf)];

    /// <summary>The kind of the heading that is the value, or null if the value is words or a period.</summary>
    public HeadingKind? Kind => HeadingKind.All.FirstOrDefault(kind => NameOf(kind) == Name);

    public static Filter ForHeading(HeadingKind kind, string heading) => new(NameOf(kind), heading);

    public static Filter ForPeriod(YearRange period) => new(Years, period.ToString());

    public static string NameOf(HeadingKind kind) => FacetPrefix + kind.Name;
}
