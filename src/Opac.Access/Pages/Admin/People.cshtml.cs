using Microsoft.AspNetCore.Mvc;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Pages.Admin;

/// <summary>Lists the users and the groups, and lets an administrator add or approve a user.</summary>
internal sealed class PeopleModel(PageRequest request, UserStore users, ActionLog actionLog) : ConsolePage(request)
{
    private const int MaxUsersShown = 200;

    public List<User> AllUsers => field ??= users.All;

    /// <summary>Returns the first of the users who are in the group, and have the text, that the URL names.</summary>
    public List<User> FindUsers()
    {
        var group = PageRequest["group"];
        var text = PageRequest["q"].Trim();
        var matches = AllUsers
            .Where(user => group == "" || user.Groups.Contains(group))
            .Where(user => $"{user.Name} {user.Email}".Contains(text, StringComparison.OrdinalIgnoreCase));
        return [.. matches.Take(MaxUsersShown)];
    }

    public int CountMembers(string group) => AllUsers.Count(user => user.Groups.Contains(group));

    /// <summary>Says what a group opens to its members.</summary>
    public string DescribeRights(string group)
    {
        var opened = group switch
        {
            GroupNames.Administrators => T["the console and every archive"],
            GroupNames.Cataloguers => T["proposals to the thesaurus"],
            GroupNames.ThesaurusKeepers => T["the thesaurus for editing"],
            GroupNames.Nodes => T["the exchange with this thesaurus"],
            _ => string.Join(", ", ListOpenedBy(group)),
        };
        return opened == "" ? T["Opens nothing yet"] : T["Opens {0}", opened];
    }

    /// <summary>Approves a user who is waiting. The button posts the user's name in place of <c>do</c>.</summary>
    public IActionResult OnPost()
    {
        var user = users.Get(this["approve"]);

        // A button on a stale page must not let in someone who has been blocked meanwhile.
        users.SetRights(user, user.Groups, isActive: user.IsActive || user.IsWaiting);
        actionLog.Add(PageRequest.Caller, ActionKind.UserApproved, user.Name);
        return Reload(T["{0} can sign in now.", user.Name]);
    }

    public IActionResult OnPostAdd()
    {
        var password = AccountRules.ValidatePassword(this["password"]);
        var groups = GroupNames.Parse([this["groups"]]);
        var user = users.Add(this["name"], password, this["email"], groups, isTrusted: true);
        actionLog.Add(PageRequest.Caller, ActionKind.UserAdded, user.Summary);
        return Reload(T["{0} can sign in now.", user.Name]);
    }

    private IEnumerable<string> ListOpenedBy(string group)
    {
        foreach (var archive in PageRequest.Archives)
        {
            if (archive.Groups is { } archiveGroups && archiveGroups.Contains(group))
            {
                yield return PageRequest.Localize(archive.Name);
            }
        }

        if (PageRequest.Site.Groups is { } siteGroups && siteGroups.Contains(group))
        {
            yield return T["this site"];
        }
    }
}
