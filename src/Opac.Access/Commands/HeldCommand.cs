using System.CommandLine;
using NodaTime.Text;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

/// <summary>
/// <c>opac held</c> shows the deletions that wait for an administrator, and carries out the decision.
/// </summary>
internal sealed class HeldCommand : OpacCommand
{
    private const int MaxListed = 20;

    private readonly CatalogueArgument targetArgument = new();
    private readonly Option<bool> deleteOption = new("--delete") { Description = "Delete the records" };
    private readonly Option<bool> keepOption = new("--keep") { Description = "Keep the records" };

    public HeldCommand()
        : base("held", "Show the deletions that an unattended run has held, or decide on them")
    {
        Add(targetArgument);
        Add(deleteOption);
        Add(keepOption);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var deletes = invocation.Arguments.GetValue(deleteOption);
        var keeps = invocation.Arguments.GetValue(keepOption);
        if (deletes && keeps)
        {
            throw new OpacException("Give either --delete or --keep, not both.");
        }

        using var installation = invocation.OpenExistingInstallation();
        var catalogue = targetArgument.GetCatalogue(invocation, installation);
        if (deletes)
        {
            Delete(catalogue, installation.Store.Actions, invocation);
        }
        else if (keeps)
        {
            Keep(catalogue, installation.Store.Actions, invocation);
        }
        else
        {
            Show(catalogue, invocation.Terminal.Output);
        }

        return Task.FromResult(ExitStatus.Done);
    }

    private static void Show(LocalCatalogue catalogue, TextWriter output)
    {
        var id = catalogue.Definition.Id;
        var history = new CatalogueHistory(catalogue);
        if (history.FindHeldDeletions() is not { } held)
        {
            output.WriteLine($"No deletions are held in '{id}'.");
            return;
        }

        var time = InstantPattern.General.Format(held.HeldAt);
        output.WriteLine($"At {time}, {held.Source} would have deleted {Plural.Of(held.Count, "record")} from '{id}':");
        foreach (var record in history.ListHeldRecords(after: "", MaxListed))
        {
            output.WriteLine($"  {CleanText.ToSingleLine(record.Identifier)}  {CleanText.Excerpt(record.Title ?? "")}");
        }

        if (held.Count > MaxListed)
        {
            output.WriteLine($"  and {Plural.Of(held.Count - MaxListed, "other")}");
        }

        output.WriteLine("If the source is broken, mend it: the records that it brings again are no longer held.");
        output.WriteLine($"Otherwise run: opac held {id} --delete, or opac held {id} --keep");
    }

    private static void Delete(LocalCatalogue catalogue, ActionLog actions, Invocation invocation)
    {
        var id = catalogue.Definition.Id;
        var outcome = CreateDecision(catalogue, invocation.Terminal).Delete(invocation.Cancellation);
        actions.Add(Caller.Administrator, ActionKind.HeldDeletionsDone, id);
        invocation.Terminal.Output.WriteLine($"Deleted {Plural.Of(outcome.Count, "record")} from '{id}'.");
        if (outcome.ChangeSet is { } changeSet)
        {
            invocation.Terminal.Output.WriteLine(HistoryText.AdviseUndo(changeSet, id));
        }
    }

    private static void Keep(LocalCatalogue catalogue, ActionLog actions, Invocation invocation)
    {
        var id = catalogue.Definition.Id;
        var outcome = CreateDecision(catalogue, invocation.Terminal).Keep(invocation.Cancellation);
        actions.Add(Caller.Administrator, ActionKind.HeldDeletionsDropped, id);
        invocation.Terminal.Output.WriteLine($"Kept {Plural.Of(outcome.Count, "record")} in '{id}'.");
    }

    private static HoldDecision CreateDecision(LocalCatalogue catalogue, Terminal terminal) =>
        new(catalogue, ChangeOrigin.CommandAuthor)
        {
            OnWaiting = () => terminal.Error.WriteLine(catalogue.WaitingMessage),
        };
}
