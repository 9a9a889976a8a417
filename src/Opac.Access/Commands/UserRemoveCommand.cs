using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Commands;

internal sealed class UserRemoveCommand() : UserCommand("remove", "Remove a user, with their keys, alerts, history and lists")
{
    protected override string Run(Invocation run, SiteStore store, string name)
    {
        var user = store.Users.Get(name);
        store.Users.Remove(user);
        store.Actions.Add(Caller.Administrator, ActionKind.UserRemoved, user.Name);
        return $"Removed the user {user.Name}.";
    }
}
