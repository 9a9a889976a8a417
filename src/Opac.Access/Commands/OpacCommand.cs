using System.CommandLine;

namespace Opac.Access.Commands;

/// <summary>A command that does something, as opposed to one that only groups others.</summary>
internal abstract class OpacCommand(string name, string description) : Command(name, description)
{
    /// <exception cref="Aggregation.OpacException">Nothing was done.</exception>
    public abstract Task<ExitStatus> RunAsync(Invocation invocation);
}
