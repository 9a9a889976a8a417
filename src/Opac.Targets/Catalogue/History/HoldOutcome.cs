namespace Opac.Targets.Catalogue.History;

/// <summary>What came of a decision on held deletions.</summary>
/// <param name="Count">The number of records that were deleted or kept.</param>
/// <param name="ChangeSet">The number of the change set that deleted them, or null if they were kept.</param>
internal sealed record HoldOutcome(long Count, long? ChangeSet);
