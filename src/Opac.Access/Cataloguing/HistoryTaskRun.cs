using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Cataloguing;

/// <summary>Does the work of one <see cref="HistoryTask"/>, and enters it in the log of actions.</summary>
internal sealed class HistoryTaskRun(HistoryTask task, LocalCatalogue catalogue, Caller caller, ActionLog actions)
{
    // An undo spends about this share of its time on the store, and the rest on the index.
    private const double StoreShare = 0.5;

    /// <summary>The task with its progress so far. Another thread may read it.</summary>
    public HistoryTask State { get; private set; } = task;

    private string Author => caller.User!.Name;

    /// <exception cref="OpacException">It cannot be done, and nothing has changed.</exception>
    public HistoryTaskResult Run(CancellationToken cancellation) =>
        State.Kind switch
        {
            HistoryTaskKind.DeleteHeld => DeleteHeld(cancellation),
            HistoryTaskKind.KeepHeld => KeepHeld(cancellation),
            _ => Undo(cancellation),
        };

    private HistoryTaskResult Undo(CancellationToken cancellation)
    {
        var job = new UndoJob(catalogue, Author)
        {
            IsForced = State.Kind == HistoryTaskKind.ForcedUndo,
            OnProgress = share => NoteProgress(share * StoreShare),
            OnIndexing = share => NoteProgress(StoreShare + (share * (1 - StoreShare))),
        };
        var report = job.Run(State.Undoes, cancellation);
        if (report.ChangeSet is not null)
        {
            actions.Add(caller, ActionKind.Undone, $"{State.Target} {State.Undoes}");
        }

        return new HistoryTaskResult(report.ChangeSet, report.Counts)
        {
            ChangedAgainCount = report.ChangedAgainCount,
            ChangedAgain = report.ChangedAgain,
        };
    }

    private HistoryTaskResult DeleteHeld(CancellationToken cancellation)
    {
        var outcome = CreateDecision().Delete(cancellation);
        actions.Add(caller, ActionKind.HeldDeletionsDone, State.Target);
        return new HistoryTaskResult(outcome.ChangeSet, new ChangeCounts { Deleted = outcome.Count });
    }

    private HistoryTaskResult KeepHeld(CancellationToken cancellation)
    {
        var outcome = CreateDecision().Keep(cancellation);
        actions.Add(caller, ActionKind.HeldDeletionsDropped, State.Target);
        return new HistoryTaskResult(outcome.ChangeSet, new ChangeCounts { Unchanged = outcome.Count });
    }

    private HoldDecision CreateDecision() => new(catalogue, Author) { ShownCount = State.ShownCount };

    private void NoteProgress(double share) => State = State with { Progress = share };
}
