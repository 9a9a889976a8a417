using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Holdings;

/// <summary>What the page of one archive says of it, and the links that lead into it.</summary>
/// <param name="holdings">The result of a search for all its records, or null for a live archive.</param>
internal sealed class ArchiveView(PageRequest request, TargetDefinition archive, SearchResult? holdings)
{
    private const int HeadingsPerFacet = 10;

    public TargetDefinition Archive => archive;

    /// <summary>How the counting of its records went. It is null for a live archive, which is not counted.</summary>
    public TargetOutcome? Outcome => holdings?.Outcomes is [var outcome] ? outcome : null;

    /// <summary>The years from its first record to its last, if they are known.</summary>
    public YearRange? Years => holdings?.Facets?.Years.Extent;

    public IReadOnlyList<RecordCollection> Collections { get; } =
    [.. request.Collections.Where(collection => collection.Includes(archive))];

    /// <summary>Its commonest headings of each kind that it has, apart from languages.</summary>
    public IEnumerable<KeyValuePair<HeadingKind, IReadOnlyList<Heading>>> CommonestHeadings =>
        holdings?.Facets?.Headings.Where(facet => facet.Value.Count > 0 && facet.Key != HeadingKind.Language) ?? [];

    public string SearchFormUrl => UrlInArchive(new SearchState());

    public string AllRecordsUrl => UrlInArchive(SearchState.For("*"));

    public string BrowseUrl => request.Url("/browse", ("target", archive.Id));

    public string YearsUrl => request.Url("/browse", ("list", BrowseModel.YearList), ("target", archive.Id));

    /// <exception cref="NotFoundException">There is no such archive that the caller may see.</exception>
    public static async Task<ArchiveView> LoadAsync(PageRequest request, string archiveId)
    {
        var archive = request.Search.GetArchive(archiveId, request.Caller).Definition;
        if (Catalogues.CreateSearchForAll([archive], request) is not { } search)
        {
            return new ArchiveView(request, archive, holdings: null);
        }

        var facetedSearch = search with { FacetSize = HeadingsPerFacet };
        var holdings = await request.Search.SearchAsync(facetedSearch, request.Cancellation);
        return new ArchiveView(request, archive, holdings);
    }

    public string UrlOfCollection(RecordCollection collection) =>
        UrlInArchive(new SearchState { Collection = collection.Id });

    public string UrlOfHeading(HeadingKind kind, Heading heading) => UrlInArchive(SearchState.For(kind, heading.Text));

    private string UrlInArchive(SearchState state) => (state with { Targets = [archive.Id] }).ToUrl(request);
}
