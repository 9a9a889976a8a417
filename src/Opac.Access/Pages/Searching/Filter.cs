using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// A step that narrows a result: more words, a period, or a facet's heading. Pages call it a refinement.
/// </summary>
/// <param name="Name"><see cref="Within"/>, <see cref="Years"/>, or the name of a kind of heading.</param>
internal sealed record Filter(string Name, string Value, FilterMode Mode = FilterMode.All)
{
    /// <summary>The name of a filter whose value is a further query.</summary>
    public const string Within = "within";

    /// <summary>The name of a filter whose value is a year or a range of years.</summary>
    public const string Years = "years";

    /// <summary>A filter without a value for each parameter that an address can hold filters in.</summary>
    public static IReadOnlyList<Filter> Blanks { get; } =
    [new(Within, ""), .. CreateBlanks(Years), .. HeadingKind.All.SelectMany(kind => CreateBlanks(kind.Name))];

    /// <summary>The kind of the heading that is the value, or null if the value is words or a period.</summary>
    public HeadingKind? Kind => HeadingKind.All.FirstOrDefault(kind => kind.Name == Name);

    /// <summary>The parameter of the address that holds this filter.</summary>
    public string Parameter =>
        Mode switch
        {
            FilterMode.Any => "any." + Name,
            FilterMode.Not => "not." + Name,

            // The prefix keeps the language facet apart from the classic parameter Language.
            _ => Kind is null ? Name : "f." + Name,
        };

    public static Filter ForHeading(HeadingKind kind, string heading) => new(kind.Name, heading);

    public static Filter ForPeriod(YearRange period) => new(Years, period.ToString());

    /// <summary>Tells whether this is one of the values of that facet of which a hit needs any one.</summary>
    public bool IsAlternativeIn(string facet) => Name == facet && Mode == FilterMode.Any;

    private static IEnumerable<Filter> CreateBlanks(string name) =>
        Enum.GetValues<FilterMode>().Select(mode => new Filter(name, "", mode));
}
