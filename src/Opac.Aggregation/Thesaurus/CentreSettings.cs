namespace Opac.Aggregation.Thesaurus;

/// <summary>A partner's <c>&lt;centre&gt;</c>.</summary>
/// <param name="Interval">Null where the exchange runs only on command.</param>
internal sealed record CentreSettings(Uri Address, string User, string Password, TimeSpan? Interval);
