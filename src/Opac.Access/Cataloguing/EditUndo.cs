using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Cataloguing;

/// <summary>Lets a cataloguer take back a record's latest edit. Other change sets are for administrators.</summary>
internal sealed class EditUndo(RecordEditor editor, Caller caller, ActionLog actions)
{
    /// <summary>Whether a cataloguer may undo what made a record's latest version.</summary>
    public static bool IsOffered(RecordVersion latest) =>
        latest is { ChangeSet: { Origin.Kind: ChangeKind.Edit, IsExpired: false }, Before: not null };

    /// <param name="changeSet">The number of the edit's change set.</param>
    /// <exception cref="OpacException">The record has changed again since, or the catalogue is busy.</exception>
    public async Task RunAsync(string identifier, long changeSet, CancellationToken cancellation)
    {
        var versions = new CatalogueHistory(editor.Catalogue).ListVersions(identifier, count: 1);
        if (versions is not [var latest] || latest.ChangeSet?.Number != changeSet || !IsOffered(latest))
        {
            throw CreateChangedAgain();
        }

        var report = await UndoBrieflyAsync(changeSet, cancellation);
        if (report.ChangeSet is null)
        {
            throw CreateChangedAgain();
        }

        actions.Add(caller, ActionKind.Undone, $"{editor.Catalogue.Definition.Id} {changeSet}");
    }

    private static RequestException CreateChangedAgain() =>
        new(LocalizableText.Of("That edit is not the record's latest change, so it was not undone."));

    private async Task<UndoReport> UndoBrieflyAsync(long changeSet, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var job = new UndoJob(editor.Catalogue, caller.User!.Name)
        {
            OnWaiting = () => timer.CancelAfter(editor.MaxWait),
        };
        try
        {
            return await Task.Factory.StartNew(
                () => job.Run(changeSet, timer.Token),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new CatalogueBusyException();
        }
    }
}
