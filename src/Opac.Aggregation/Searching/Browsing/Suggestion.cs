using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>A heading or a word that completes what someone has typed.</summary>
/// <param name="Kind">The kind of heading, or null if the suggestion is a single word.</param>
internal sealed record Suggestion(HeadingKind? Kind, Heading Heading);
