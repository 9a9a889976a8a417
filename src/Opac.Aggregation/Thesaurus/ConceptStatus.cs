namespace Opac.Aggregation.Thesaurus;

/// <summary>Where a concept stands in its life. The members' names are stored, in JSON and in a column.</summary>
internal enum ConceptStatus
{
    Accepted,

    /// <summary>The concept was proposed or collected, and awaits a decision. It can be searched already.</summary>
    Candidate,

    /// <summary>The concept is no longer offered. It still expands searches, since older records use it.</summary>
    Retired,

    /// <summary>The concept named by <see cref="Concept.MergedInto"/> has replaced this one.</summary>
    Merged,

    /// <summary>The concept was turned down, and is kept so that it is not collected again.</summary>
    Rejected,
}
