using Microsoft.AspNetCore.Authorization;
using Opac.Access.Auth;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Pages.Concepts;

/// <summary>One concept, and its place among the others.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class EntryModel(PageRequest visit) : FormPage(visit)
{
    public const int MostChildren = 300;

    private const int MostPaths = 5, LongestPath = 30;

    public Concept Concept => field ??= PageRequest.Thesaurus.Get(PageRequest["id"]);

    /// <summary>From the top down, through each of its parents.</summary>
    public IEnumerable<List<Concept>> Paths => PageRequest.Thesaurus.ParentsOf(Concept).Take(MostPaths).Select(parent =>
    {
        List<Concept> path = [parent];
        while (path.Count < LongestPath && PageRequest.Thesaurus.ParentsOf(path[0]) is [var above, ..])
        {
            path.Insert(0, above);
        }

        return path;
    });
}
