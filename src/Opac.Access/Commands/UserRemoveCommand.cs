using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Commands;

/// <summary><c>opac user remove</c> deletes an account and what belongs to it.</summary>
internal sealed class UserRemoveCommand()
    : UserCommand("remove", "Remove a user, with their keys, alerts, history and lists")
{
    protected override string Apply(Invocation invocation, SiteStore store, string userName)
    {
        var user = store.Users.Get(userName);
        store.Users.Remove(user);
        store.Actions.Add(Caller.Administrator, ActionKind.UserRemoved, user.Name);
        return $"Removed the user {user.Name}.";
    }
}
