using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Admin;

/// <summary>Finds the site's groups. A group is not defined anywhere: it exists by being named.</summary>
internal static class SiteGroups
{
    private static readonly string[] BuiltIn =
    [
        GroupNames.Administrators,
        GroupNames.Cataloguers,
        GroupNames.ThesaurusKeepers,
        GroupNames.Nodes,
    ];

    /// <summary>Lists the groups that have a member, that the configuration names, or that are built in.</summary>
    public static List<string> List(IEnumerable<User> users, PageRequest request)
    {
        var groups = new HashSet<string>(BuiltIn);
        groups.UnionWith(users.SelectMany(user => user.Groups));
        groups.UnionWith(request.Archives.SelectMany(archive => archive.Groups ?? []));
        groups.UnionWith(request.Site.Groups ?? []);
        groups.Remove(GroupNames.AnyUser);
        return [.. groups.Order(StringComparer.Ordinal)];
    }
}
