namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>Breaks off work that needs a <see cref="SnapshotTable{T}"/>. It begins again once that is built.</summary>
internal sealed class TableNotReadyException(Task building) : Exception("A table of the index is being built.")
{
    /// <summary>Ends when the table is ready, or with the failure of building it.</summary>
    public Task Building => building;
}
