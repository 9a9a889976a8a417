using Opac.Aggregation;

namespace Opac.Access.Http;

/// <summary>What the page for an RFC 9457 problem shows.</summary>
/// <param name="Exception">The cause. It is null where only the status is known, or may be told.</param>
internal sealed record ProblemView(int Status, OpacException? Exception);
