using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Browsing;

/// <param name="Kind">Null for a single word.</param>
internal sealed record Suggestion(HeadingKind? Kind, Heading Heading);
