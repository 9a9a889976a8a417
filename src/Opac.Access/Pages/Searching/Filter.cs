using Opac.Aggregation.Records;

namespace Opac.Access.Pages.Searching;

/// <summary>A step that narrows a result: more words, a period, or a facet's heading.</summary>
/// <param name="Name">Its parameter.</param>
internal sealed record Filter(string Name, string Value)
{
    public const string Within = "within", Years = "years";

    public static IReadOnlyList<string> Names { get; } = [Within, Years, .. HeadingKind.All.Select(NameOf)];

    public HeadingKind? Kind => HeadingKind.All.FirstOrDefault(kind => NameOf(kind) == Name);

    // The prefix keeps the language facet apart from the classic parameter Language.
    public static string NameOf(HeadingKind kind) => "f." + kind.Name;
}
