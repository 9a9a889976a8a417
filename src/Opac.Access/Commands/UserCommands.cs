using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Accounts;
using Opac.Aggregation.Monitoring;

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
        if (password.Length < AccountRules.ShortestPassword)
        {
            terminal.LogWarning("The password has fewer than {Shortest} characters, which the pages would refuse.", AccountRules.ShortestPassword);
        }

        return AccountRules.Password(password, shortest: 1);
    }

    /// <returns>What was done.</returns>
    protected abstract string Run(Invocation run, SiteStore store, string name);
}

internal sealed class UserAddCommand : UserCommand
{
    private readonly Option<string?> email = new("--email") { Description = "Counts as confirmed", HelpName = "ADDRESS" };
    private readonly Option<string[]> groups = new("--group") { Description = "May be repeated. The group admin opens the console", HelpName = "G" };

    public UserAddCommand()
        : base("add", "Add a user. The password is asked for, or read from standard input")
    {
        Add(email);
        Add(groups);
    }

    protected override string Run(Invocation run, SiteStore store, string name)
    {
        var (address, names) = (AccountRules.Email(run.Arguments.GetValue(email)), GroupNames.Parse(run.Arguments.GetValue(groups) ?? []));
        var user = store.Users.Add(AccountRules.Name(name), AskForPassword(run.Terminal), address, names, isTrusted: true);
        store.Actions.Add(Caller.Administrator, ActionKind.UserAdded, user.Summary);
        return $"Added the user {user.Summary}.";
    }
}

internal sealed class UserPasswordCommand() : UserCommand("password", "Set a user's password, and end their sessions")
{
    protected override string Run(Invocation run, SiteStore store, string name)
    {
        var user = store.Users.Named(name);
        store.Users.SetPassword(user, AskForPassword(run.Terminal));
        store.Actions.Add(Caller.Administrator, ActionKind.PasswordSet, user.Name);
        return $"Set the password of {user.Name}.";
    }
}

internal sealed class UserRemoveCommand() : UserCommand("remove", "Remove a user, with their keys, alerts, history and lists")
{
    protected override string Run(Invocation run, SiteStore store, string name)
    {
        var user = store.Users.Named(name);
        store.Users.Remove(user);
        store.Actions.Add(Caller.Administrator, ActionKind.UserRemoved, user.Name);
        return $"Removed the user {user.Name}.";
    }
}

internal sealed class UserListCommand() : OpacCommand("list", "List the users, with their addresses and groups")
{
    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var store = run.OpenStoreOfUsers();
        store.Users.All.ForEach(user => run.Terminal.Output.WriteLine($"{user.Name}\t{user.Email}\t{string.Join(',', user.Groups)}\t{(user.IsActive ? "active" : "inactive")}"));
        return Task.FromResult(ExitStatus.Done);
    }
}
