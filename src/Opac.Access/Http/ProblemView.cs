using Opac.Aggregation;

namespace Opac.Access.Http;

/// <param name="Fault">Null where only the status is known, or may be told.</param>
internal sealed record ProblemView(int Status, OpacException? Fault);
