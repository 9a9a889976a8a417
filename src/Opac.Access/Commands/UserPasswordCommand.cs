using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Commands;

internal sealed class UserPasswordCommand() : UserCommand("password", "Set a user's password, and end their sessions")
{
    protected override string Run(Invocation run, SiteStore store, string name)
    {
        var user = store.Users.Get(name);
        store.Users.SetPassword(user, AskForPassword(run.Terminal));
        store.Actions.Add(Caller.Administrator, ActionKind.PasswordSet, user.Name);
        return $"Set the password of {user.Name}.";
    }
}
