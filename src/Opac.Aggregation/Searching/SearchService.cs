using Microsoft.Extensions.Logging;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching;

/// <summary>The one way to the archives, so that access rules and limits hold for every entrance. Thread-safe.</summary>
internal sealed class SearchService(SiteSettings site, IReadOnlyList<Archive> archives, Ring ring, ILogger log)
{
    private readonly Dispatcher dispatcher = new(ring, log);

    public SiteSettings Site => site;

    public IReadOnlyList<Archive> Archives => archives;

    public IEnumerable<TargetDefinition> TargetsFor(Caller caller) => archives.Select(archive => archive.Definition).Where(caller.MaySearch);

    /// <exception cref="QueryException">The text is no query.</exception>
    public Query Parse(string text) => QueryParser.Parse(text, site.Elements);

    /// <exception cref="RequestException">The request names an unknown archive or is past a limit.</exception>
    public Task<SearchResult> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        var limit = request.Limit ?? site.RecordsPerPage;
        if (limit is < 0 or > Limits.PageSize)
        {
            throw new RequestException(FormattableString.Invariant($"The limit must be from 0 to {Limits.PageSize:N0} records; it is {limit}."));
        }

        // A search of this whole node that has come back to it is being answered already.
        var chosen = request.Targets.Count == 0 && ring.HasReturned(request.Via) ? [] : Choose(request.Targets, request.Caller);
        return request.Offset >= 0
            ? dispatcher.SearchAsync(chosen, request, limit, cancellation)
            : throw new RequestException(FormattableString.Invariant($"The offset must be 0 or more; it is {request.Offset}."));
    }

    /// <exception cref="NotFoundException">There is no such archive or record.</exception>
    /// <exception cref="TargetException">The archive did not answer.</exception>
    public async Task<FoundRecord> FindAsync(string target, string identifier, Caller caller, CancellationToken cancellation)
    {
        var archive = Named(target, caller);
        return await dispatcher.FindAsync(archive, CleanText.Of(identifier), cancellation) is { } record
            ? new FoundRecord(archive.Definition, record)
            : throw new NotFoundException($"The archive '{archive.Definition.Id}' has no record '{CleanText.Excerpt(identifier)}'.");
    }

    /// <summary>In the configuration's order, so that the merged list does not depend on the order of <paramref name="ids"/>.</summary>
    /// <exception cref="NotFoundException">An id is unknown.</exception>
    public IReadOnlyList<Archive> Choose(IReadOnlyList<string> ids, Caller caller)
    {
        var named = ids.Select(id => Named(id, caller)).ToHashSet(ReferenceEqualityComparer.Instance);
        return [.. archives.Where(archive => ids.Count == 0 ? caller.MaySearch(archive.Definition) : named.Contains(archive))];
    }

    /// <exception cref="NotFoundException">There is no such archive.</exception>
    public Archive Named(string id, Caller caller)
    {
        if (archives.FirstOrDefault(archive => archive.Definition.Id.Equals(id, StringComparison.OrdinalIgnoreCase) && caller.MaySearch(archive.Definition)) is { } found)
        {
            return found;
        }

        var known = string.Join(", ", TargetsFor(caller).Select(target => target.Id));
        throw new NotFoundException($"There is no archive '{CleanText.Excerpt(id)}'. {(known == "" ? "None is configured." : $"Expected one of: {known}.")}");
    }
}
