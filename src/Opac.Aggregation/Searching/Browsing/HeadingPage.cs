using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Browsing;

/// <param name="Next">Where the list goes on; null at its end.</param>
/// <param name="Failed">The catalogues whose headings are missing.</param>
internal sealed record HeadingPage(IReadOnlyList<Heading> Headings, byte[] Start, bool HasPrevious, byte[]? Next, IReadOnlyList<TargetDefinition> Failed);
