using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Commands;

/// <summary><c>opac user password</c> sets a new password without asking for the old one.</summary>
internal sealed class UserPasswordCommand()
    : UserCommand("password", "Set a user's password, end their sessions and replace their feed's address")
{
    protected override string Apply(Invocation invocation, SiteStore store, string userName)
    {
        var user = store.Users.Get(userName);
        store.Users.SetPassword(user, AskForPassword(invocation.Terminal));
        store.Actions.Add(Caller.Administrator, ActionKind.PasswordSet, user.Name);
        return $"Set the password of {user.Name}.";
    }
}
