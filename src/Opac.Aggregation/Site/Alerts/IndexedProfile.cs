namespace Opac.Aggregation.Site.Alerts;

/// <summary>What matching needs to know of a profile, besides its query.</summary>
/// <param name="MarksIndex">The position of the profile's marks in <see cref="ActiveProfiles.DistinctMarks"/>.</param>
/// <param name="Scope">A definition that holds only the profile's archives and collection.</param>
internal readonly record struct IndexedProfile(long Id, long UserId, int MarksIndex, ProfileDefinition Scope);
