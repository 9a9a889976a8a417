namespace Opac.Aggregation.Thesaurus;

internal enum ConceptStatus
{
    Accepted,
    Candidate,

    /// <summary>No longer offered. It still expands searches, since older records use it.</summary>
    Retired,
    Merged,
    Rejected,
}
