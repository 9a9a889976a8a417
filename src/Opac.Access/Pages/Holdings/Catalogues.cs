using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Holdings;

internal static class Catalogues
{
    /// <summary>A search for every record of those archives that are kept here; null when none is. Live archives are not troubled for a figure.</summary>
    public static SearchRequest? AllOf(IEnumerable<TargetDefinition> archives, PageRequest visit) =>
        archives.Where(archive => !archive.IsLive).Select(archive => archive.Id).ToList() is [_, ..] ids
            ? new SearchRequest(new Query.Everything(), visit.Caller) { Targets = ids, Limit = 0, IsIncidental = true }
            : null;
}
