namespace Opac.Aggregation.Browsing;

/// <param name="Kind">Null for a single word.</param>
internal sealed record Suggestion(HeadingKind? Kind, Heading Heading);
