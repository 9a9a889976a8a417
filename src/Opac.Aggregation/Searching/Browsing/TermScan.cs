using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>The terms around a given one, in alphabetical order.</summary>
/// <param name="Position">Where the given term stands among them, or would stand, counted from 1.</param>
/// <param name="MissingArchives">The archives whose terms are not among them.</param>
internal sealed record TermScan(
    IReadOnlyList<Heading> Terms,
    int Position,
    IReadOnlyList<MissingArchive> MissingArchives
);
