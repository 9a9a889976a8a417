using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Cataloguing;

/// <summary>What a <see cref="HistoryTask"/> has done. It is stored as JSON.</summary>
/// <param name="ChangeSet">The number of the change set that it made, or null if it changed no record.</param>
internal sealed record HistoryTaskResult(long? ChangeSet, ChangeCounts Counts)
{
    /// <inheritdoc cref="UndoReport.ChangedAgainCount"/>
    public long ChangedAgainCount { get; init; }

    /// <inheritdoc cref="UndoReport.ChangedAgain"/>
    public IReadOnlyList<string> ChangedAgain { get; init; } = [];
}
