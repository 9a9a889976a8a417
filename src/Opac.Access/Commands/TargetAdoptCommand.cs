using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Access.Commands;

/// <summary><c>opac target adopt</c> says that an earlier archive's store belongs to the one that has its id.</summary>
internal sealed class TargetAdoptCommand : OpacCommand
{
    private readonly Argument<string> idArgument = new("ID") { Description = "The catalogue's id" };

    public TargetAdoptCommand()
        : base("adopt", "Show the records that an earlier archive has left to all who may search ID")
    {
        Add(idArgument);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var id = invocation.Arguments.GetRequiredValue(idArgument);
        using var installation = invocation.OpenInstallation();
        new StoreMaintenance(installation.Store, installation.Search).Adopt(id, Caller.Administrator);
        invocation.Terminal.Output.WriteLine($"The records under the id '{id}' belong to the archive that has it.");
        return Task.FromResult(ExitStatus.Done);
    }
}
