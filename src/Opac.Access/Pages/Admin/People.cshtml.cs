using Microsoft.AspNetCore.Mvc;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Pages.Admin;

/// <summary>All users and groups.</summary>
internal sealed class PeopleModel(PageRequest visit, UserStore users, ActionLog actions) : ConsolePage(visit)
{
    public const int MostShown = 200;

    public List<User> All => field ??= users.All;

    public List<User> Found =>
    [
        .. All.Where(user => PageRequest["group"] == "" || user.Groups.Contains(PageRequest["group"]))
            .Where(user => $"{user.Name} {user.Email}".Contains(PageRequest["q"].Trim(), StringComparison.OrdinalIgnoreCase)),
    ];

    /// <summary>Those that have a member, or that the configuration names.</summary>
    public static List<string> GroupsOf(IEnumerable<User> members, PageRequest visit) =>
    [
        .. members.SelectMany(user => user.Groups).Concat(visit.Archives.SelectMany(archive => archive.Groups ?? [])).Concat(visit.Site.Groups ?? [])
            .Concat([GroupNames.Administrators, GroupNames.Cataloguers, GroupNames.ThesaurusKeepers, GroupNames.Nodes]).Except([GroupNames.AnyUser]).Order(StringComparer.Ordinal),
    ];

    protected override IActionResult? Act(string button)
    {
        if (button == "add")
        {
            var added = users.Add(this["name"], AccountRules.ValidatePassword(this["password"]), this["email"], GroupNames.Parse([this["groups"]]), isTrusted: true);
            actions.Add(PageRequest.Caller, ActionKind.UserAdded, added.Summary);
            return Done(T["{0} can sign in now.", added.Name]);
        }

        var user = users.Get(this["approve"]);
        users.SetRights(user, user.Groups, isActive: user.IsActive || user.IsWaiting);
        actions.Add(PageRequest.Caller, ActionKind.UserApproved, user.Name);
        return Done(T["{0} can sign in now.", user.Name]);
    }
}
