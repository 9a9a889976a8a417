using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>How the site, or one archive, presents itself on the pages.</summary>
/// <param name="Colour">A colour in the form <c>#rrggbb</c>.</param>
internal sealed record Presentation(MultilingualText Description, Logo? Logo, string? Colour, Uri? Homepage);
