using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Holdings;

/// <summary>Builds the searches by which pages count records. Live archives are not asked just for a figure.</summary>
internal static class Catalogues
{
    /// <summary>
    /// Builds a search that counts every record of the catalogues among these archives, or returns null if all of them
    /// are live.
    /// </summary>
    public static SearchRequest? CreateSearchForAll(IEnumerable<TargetDefinition> archives, PageRequest request)
    {
        var catalogueIds = archives.Where(archive => !archive.IsLive).Select(archive => archive.Id).ToList();
        if (catalogueIds.Count == 0)
        {
            return null;
        }

        return new SearchRequest(new Query.Everything(), request.Caller)
        {
            Targets = catalogueIds,
            Limit = 0,
            IsIncidental = true,
        };
    }
}
