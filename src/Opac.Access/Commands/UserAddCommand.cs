using System.CommandLine;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Commands;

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
        var (address, names) = (AccountRules.ValidateEmail(run.Arguments.GetValue(email)), GroupNames.Parse(run.Arguments.GetValue(groups) ?? []));
        var user = store.Users.Add(AccountRules.ValidateName(name), AskForPassword(run.Terminal), address, names, isTrusted: true);
        store.Actions.Add(Caller.Administrator, ActionKind.UserAdded, user.Summary);
        return $"Added the user {user.Summary}.";
    }
}
