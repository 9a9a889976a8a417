namespace Opac.Aggregation.Site.Alerts;

/// <summary>All profiles that are not paused, ready to be matched against records of one language.</summary>
/// <param name="DistinctMarks">The profiles' marks. Many profiles share theirs, so each is listed once.</param>
internal sealed record ActiveProfiles(ProfileIndex<IndexedProfile> Index, List<string> DistinctMarks);
