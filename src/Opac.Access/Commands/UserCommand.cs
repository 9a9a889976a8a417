using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Commands;

/// <summary>A command that changes one user, whose name is its argument.</summary>
internal abstract class UserCommand : OpacCommand
{
    private readonly Argument<string> nameArgument = new("NAME") { Description = "The user's name" };

    protected UserCommand(string name, string description)
        : base(name, description)
    {
        Add(nameArgument);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        using var store = invocation.OpenStoreForUsers();
        var confirmation = Apply(invocation, store, invocation.Arguments.GetRequiredValue(nameArgument));
        invocation.Terminal.Output.WriteLine(confirmation);
        return Task.FromResult(ExitStatus.Done);
    }

    /// <summary>Reads a new password. Unlike the pages, it accepts a short one, with a warning.</summary>
    protected static string AskForPassword(Terminal terminal)
    {
        var password = terminal.ReadPassword();
        if (string.IsNullOrEmpty(password))
        {
            throw new OpacException("No password was given. Type it, or send it to standard input.");
        }

        if (password.Length < AccountRules.MinPasswordLength)
        {
            terminal.LogWarning(
                "The password has fewer than {Shortest} characters, which the pages would refuse.",
                AccountRules.MinPasswordLength
            );
        }

        return AccountRules.ValidatePassword(password, minLength: 1);
    }

    /// <summary>Makes the change, and returns a sentence that says what was done.</summary>
    protected abstract string Apply(Invocation invocation, SiteStore store, string userName);
}
