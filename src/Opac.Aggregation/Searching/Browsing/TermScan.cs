using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Browsing;

/// <param name="Position">Where the term that was asked for stands among them, or would, from 1.</param>
/// <param name="Missing">The archives whose terms are not among them.</param>
internal sealed record TermScan(IReadOnlyList<Heading> Terms, int Position, IReadOnlyList<(TargetDefinition Archive, string Reason)> Missing);
