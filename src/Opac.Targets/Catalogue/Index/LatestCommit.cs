namespace Opac.Targets.Catalogue.Index;

/// <summary>What was found on opening an index: a snapshot, nothing at all, or something that is of no use.</summary>
internal sealed class LatestCommit
{
    private LatestCommit(IIndexSnapshot? snapshot, string? rebuildCause)
    {
        Snapshot = snapshot;
        RebuildCause = rebuildCause;
    }

    /// <summary>There is no index, as for a new catalogue or on a new node.</summary>
    public static LatestCommit Missing { get; } = new(snapshot: null, rebuildCause: null);

    /// <summary>The snapshot, which the caller disposes, or null if the index has to be built anew.</summary>
    public IIndexSnapshot? Snapshot { get; }

    /// <summary>A sentence for the administrator on why an index that exists cannot be used, or else null.</summary>
    public string? RebuildCause { get; }

    public static LatestCommit Usable(IIndexSnapshot snapshot) => new(snapshot, rebuildCause: null);

    public static LatestCommit Unusable(string cause) => new(snapshot: null, cause);
}
