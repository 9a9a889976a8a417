using NodaTime;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>When and why an archive failed a search.</summary>
/// <param name="Message">The message that researchers were shown.</param>
/// <param name="Cause">What lay behind the failure. Only administrators see it.</param>
internal sealed record ArchiveFailure(Instant Time, string Message, string? Cause);
