namespace Opac.Aggregation.Searching.Merging;

/// <summary>Says where a hit stands before the archives' lists are merged.</summary>
/// <param name="ArchiveIndex">The index of its archive among those of the search.</param>
/// <param name="Rank">Its index in that archive's list of hits.</param>
internal readonly record struct HitPosition(int ArchiveIndex, int Rank);
