namespace Opac.Aggregation.Searching.Targets;

/// <summary>How many hits have dates in exactly these years.</summary>
internal readonly record struct YearCount(YearSet Years, long Count);
