namespace Opac.Aggregation.Searching.Merging;

/// <summary>A hit, by the index of its archive's list and its index there.</summary>
internal readonly record struct HitPosition(int List, int Rank);
