namespace Opac.Aggregation.Thesaurus;

/// <summary>How a partner reaches the centre of its thesaurus network, as its <c>&lt;centre&gt;</c> says.</summary>
/// <param name="Interval">The time between two exchanges, or null if they run only on command.</param>
internal sealed record CentreSettings(Uri Address, string User, string Password, TimeSpan? Interval);
