using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Access.Commands;

/// <summary><c>opac target remove</c> deletes the store that an archive has left, or gives up a lost one.</summary>
internal sealed class TargetRemoveCommand : OpacCommand
{
    private readonly Argument<string> idArgument = new("ID") { Description = "The id that the store is kept under" };

    private readonly Option<bool> forceOption = new("--force") { Description = "Do it, though it cannot be undone" };

    public TargetRemoveCommand()
        : base("remove", "Delete the store that a removed archive has left, or give up a lost store")
    {
        Add(idArgument);
        Add(forceOption);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var id = arguments.GetRequiredValue(idArgument);
        using var installation = invocation.OpenInstallation();
        var stores = new StoreMaintenance(installation.Store, installation.Search);
        if (!arguments.GetValue(forceOption))
        {
            stores.RequireRemovable(id);
            throw new OpacException(
                $"This gives up the records of '{id}' with their history and edits, and only a backup can bring them "
                    + "back. To go on, add --force."
            );
        }

        stores.Remove(id, Caller.Administrator, TellOfWait, cancellation);
        terminal.Output.WriteLine($"Removed the store of '{id}'.");
        return Task.FromResult(ExitStatus.Done);

        void TellOfWait() => terminal.Error.WriteLine($"Waiting for the import into '{id}' to end.");
    }
}
