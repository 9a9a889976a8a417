using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching;

/// <summary>
/// Applies the access rules to the site's archives and collections. What a caller may not search is treated as if it
/// did not exist, so not even an error reveals it. Thread-safe.
/// </summary>
internal sealed class ArchiveDirectory(SearchSettings settings, IReadOnlyList<Archive> archives)
{
    /// <summary>Tells whether the caller may search this site at all.</summary>
    public bool MaySearchSite(Caller caller) => caller.IsInAny(settings.Groups);

    /// <summary>Tells whether both the site's access rule and the archive's admit the caller.</summary>
    public bool MaySearch(Caller caller, TargetDefinition target) =>
        MaySearchSite(caller) && caller.IsInAny(target.Groups);

    /// <summary>Lists the archives that the caller may search, in the order of the configuration.</summary>
    public IEnumerable<TargetDefinition> TargetsFor(Caller caller) =>
        ArchivesFor(caller).Select(archive => archive.Definition);

    /// <summary>Lists the collections with an archive that the caller may search, each after its parent.</summary>
    public IEnumerable<RecordCollection> CollectionsFor(Caller caller) =>
        settings.Collections.Where(collection => TargetsFor(caller).Any(collection.Includes));

    /// <summary>Finds an archive by its id, whatever its case.</summary>
    /// <returns>Null if there is no such archive, or the caller may not search it.</returns>
    public Archive? FindArchive(string id, Caller caller) =>
        archives.FirstOrDefault(archive =>
            IsSameId(archive.Definition.Id, id) && MaySearch(caller, archive.Definition)
        );

    /// <summary>Returns the archive with that id, whatever its case.</summary>
    /// <exception cref="NotFoundException">There is no such archive, or the caller may not search it.</exception>
    public Archive GetArchive(string id, Caller caller)
    {
        if (FindArchive(id, caller) is { } archive)
        {
            return archive;
        }

        var choices = DescribeChoices(TargetsFor(caller).Select(target => target.Id));
        throw new NotFoundException(
            LocalizableText.Of("There is no archive '{0}'. {1}", CleanText.Excerpt(id), choices)
        );
    }

    /// <summary>
    /// Returns the archives with those ids, or for an empty list all that the caller may search. They come in the order
    /// of the configuration, so that a merged list of hits does not depend on the order of the ids.
    /// </summary>
    /// <exception cref="NotFoundException">An id names no archive that the caller may search.</exception>
    public IReadOnlyList<Archive> GetArchives(IReadOnlyList<string> ids, Caller caller)
    {
        if (ids.Count == 0)
        {
            return [.. ArchivesFor(caller)];
        }

        var requested = ids.Select(id => GetArchive(id, caller)).ToHashSet(ReferenceEqualityComparer.Instance);
        return [.. archives.Where(requested.Contains)];
    }

    /// <summary>Returns the collection with that id, whatever its case.</summary>
    /// <exception cref="NotFoundException">There is no such collection, or the caller may not search it.</exception>
    public RecordCollection GetCollection(string id, Caller caller)
    {
        var collections = CollectionsFor(caller);
        if (collections.FirstOrDefault(collection => IsSameId(collection.Id, id)) is { } match)
        {
            return match;
        }

        var choices = DescribeChoices(collections.Select(collection => collection.Id));
        throw new NotFoundException(
            LocalizableText.Of("There is no collection '{0}'. {1}", CleanText.Excerpt(id), choices)
        );
    }

    private static bool IsSameId(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    private static LocalizableText DescribeChoices(IEnumerable<string> ids)
    {
        var list = string.Join(", ", ids);
        return list.Length > 0
            ? LocalizableText.Of("Expected one of: {0}.", list)
            : LocalizableText.Of("None is configured.");
    }

    private IEnumerable<Archive> ArchivesFor(Caller caller) =>
        archives.Where(archive => MaySearch(caller, archive.Definition));
}
