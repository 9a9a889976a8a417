namespace Opac.Aggregation.Searching.Targets;

/// <summary>Why an archive gave no answer.</summary>
internal enum FailureKind
{
    /// <summary>The archive is down, or its answer makes no sense.</summary>
    Outage,

    /// <summary>The archive works, and refused this request.</summary>
    Rejected,

    /// <summary>No part of the query can be put to the archive, so it is skipped.</summary>
    Unanswerable,

    /// <summary>The search stopped waiting. A target never reports this itself.</summary>
    TimeOut,
}
