namespace Opac.Aggregation.Searching.Targets;

/// <summary>How fully an archive answered a search. Users and programs see these names, in lower case.</summary>
internal enum TargetStatus
{
    Ok,

    /// <summary>The archive answered, but hits may be missing or unchecked.</summary>
    Partial,

    Failed,

    /// <summary>No part of the query could be put to the archive.</summary>
    Skipped,

    /// <summary>The archive has not answered yet. This occurs only in a result that is still growing.</summary>
    Pending,
}
