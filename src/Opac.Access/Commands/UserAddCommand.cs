using System.CommandLine;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Commands;

/// <summary><c>opac user add</c> creates an account that can be used at once.</summary>
internal sealed class UserAddCommand : UserCommand
{
    private readonly Option<string?> emailOption = new("--email")
    {
        Description = "Counts as confirmed",
        HelpName = "ADDRESS",
    };

    private readonly Option<string[]> groupsOption = new("--group")
    {
        Description = "May be repeated. The group admin opens the console",
        HelpName = "G",
    };

    public UserAddCommand()
        : base("add", "Add a user. The password is asked for, or read from standard input")
    {
        Add(emailOption);
        Add(groupsOption);
    }

    protected override string Apply(Invocation invocation, SiteStore store, string userName)
    {
        var email = AccountRules.ValidateEmail(invocation.Arguments.GetValue(emailOption));
        var groups = GroupNames.Parse(invocation.Arguments.GetValue(groupsOption) ?? []);
        var validName = AccountRules.ValidateName(userName);
        var password = AskForPassword(invocation.Terminal);

        var user = store.Users.Add(validName, password, email, groups, isTrusted: true);
        store.Actions.Add(Caller.Administrator, ActionKind.UserAdded, user.Summary);
        return $"Added the user {user.Summary}.";
    }
}
