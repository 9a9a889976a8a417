namespace Opac.Targets.Catalogue;

/// <summary>What came of asking a catalogue's upstream.</summary>
/// <param name="Answer">The answer, or null if there was none.</param>
/// <param name="Failure">Why the upstream did not answer, or null if it did.</param>
internal readonly record struct UpstreamReply<T>(T? Answer, string? Failure);
