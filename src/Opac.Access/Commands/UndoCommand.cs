using System.CommandLine;
using Opac.Access.Cataloguing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

/// <summary><c>opac undo</c> takes back one of a catalogue's change sets.</summary>
internal sealed class UndoCommand : OpacCommand
{
    private readonly CatalogueArgument targetArgument = new();

    private readonly Argument<long?> numberArgument = new("NUMBER")
    {
        Description = "The change set, as opac history lists it. The latest when absent",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> forceOption = new("--force")
    {
        Description = "Also take back the records that have changed again since",
    };

    public UndoCommand()
        : base("undo", "Take back an import, a harvest, an edit or an undo")
    {
        Add(targetArgument);
        Add(numberArgument);
        Add(forceOption);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenExistingInstallation();
        var catalogue = targetArgument.GetCatalogue(invocation, installation);
        var id = catalogue.Definition.Id;
        var isForced = arguments.GetValue(forceOption);

        var report = ImportProgress.Show(terminal, Undo);
        if (report.ChangeSet is not null)
        {
            installation.Store.Actions.Add(Caller.Administrator, ActionKind.Undone, $"{id} {report.Undone.Number}");
        }

        WriteCounts(report, id, terminal.Output);
        WriteChangedAgain(report, id, isForced, terminal.Output);
        var isComplete = isForced || report.ChangedAgainCount == 0;
        return Task.FromResult(isComplete ? ExitStatus.Done : ExitStatus.DoneInPart);

        UndoReport Undo(IImportObserver observer)
        {
            var job = new UndoJob(catalogue, ChangeOrigin.CommandAuthor)
            {
                IsForced = isForced,
                OnWaiting = () => observer.OnMessage(catalogue.WaitingMessage),
                OnProgress = share => observer.OnProgress("Undoing", share),
                OnIndexing = share => observer.OnProgress(ImportJob.IndexingStep, share),
            };
            return job.Run(arguments.GetValue(numberArgument), cancellation);
        }
    }

    private static void WriteCounts(UndoReport report, string catalogueId, TextWriter output)
    {
        var number = report.Undone.Number;
        if (report.ChangeSet is not { } changeSet)
        {
            var cause = report.ChangedAgainCount == 0 ? " Its records are as they were before it." : "";
            output.WriteLine($"Undoing change set {number} of '{catalogueId}' changed nothing.{cause}");
            return;
        }

        var counts = report.Counts;
        output.WriteLine(
            FormattableString.Invariant(
                $"Undid change set {number} of '{catalogueId}': {counts.Added:N0} brought back, {counts.Changed:N0} changed back, {counts.Deleted:N0} deleted."
            )
        );
        output.WriteLine(HistoryText.AdviseUndo(changeSet, catalogueId));
        if (report.Undone.Origin.Kind == ChangeKind.Harvest)
        {
            output.WriteLine(
                $"Later harvests bring only what changes at the source. For all, run: opac harvest {catalogueId} --full"
            );
        }
    }

    private static void WriteChangedAgain(UndoReport report, string catalogueId, bool isForced, TextWriter output)
    {
        if (report.ChangedAgainCount == 0)
        {
            return;
        }

        var records = Plural.Of(report.ChangedAgainCount, "record");
        var fate = isForced ? "were taken back too" : "stay as they are";
        output.WriteLine($"These have changed again since, and {fate} ({records}):");
        foreach (var identifier in report.ChangedAgain)
        {
            output.WriteLine($"  {CleanText.ToSingleLine(identifier)}");
        }

        if (report.ChangedAgainCount > report.ChangedAgain.Count)
        {
            output.WriteLine($"  and {Plural.Of(report.ChangedAgainCount - report.ChangedAgain.Count, "other")}");
        }

        if (!isForced)
        {
            output.WriteLine($"To take those back too, run: opac undo {catalogueId} {report.Undone.Number} --force");
        }
    }
}
