using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Commands;

/// <summary>A command about one user.</summary>
internal abstract class UserCommand : OpacCommand
{
    private readonly Argument<string> user = new("NAME") { Description = "The user's name" };

    protected UserCommand(string name, string description)
        : base(name, description) => Add(user);

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var store = run.OpenStoreOfUsers();
        run.Terminal.Output.WriteLine(Run(run, store, run.Arguments.GetRequiredValue(user)));
        return Task.FromResult(ExitStatus.Done);
    }

    protected static string AskForPassword(Terminal terminal)
    {
        var password = terminal.ReadPassword() is { Length: > 0 } typed ? typed : throw new OpacException("No password was given. Type it, or send it to standard input.");
        if (password.Length < AccountRules.MinPasswordLength)
        {
            terminal.LogWarning("The password has fewer than {Shortest} characters, which the pages would refuse.", AccountRules.MinPasswordLength);
        }

        return AccountRules.ValidatePassword(password, shortest: 1);
    }

    /// <returns>What was done.</returns>
    protected abstract string Run(Invocation run, SiteStore store, string name);
}
