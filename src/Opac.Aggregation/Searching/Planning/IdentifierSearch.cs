using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Fetches one record from an archive that can only be searched, by looking for its identifier among the hits of a
/// search that should find it.
/// </summary>
internal static class IdentifierSearch
{
    private const int MaxTitleLength = 500;

    /// <summary>Searches for the words of the identifier. It returns null if the archive has no such record.</summary>
    /// <param name="searchesIdentifiers">Whether the archive can search the identifier element.</param>
    /// <exception cref="TargetException">The archive cannot tell whether it has the record.</exception>
    public static async Task<Record?> FindAsync(
        ISearchTarget target,
        bool searchesIdentifiers,
        string identifier,
        Deadline deadline,
        CancellationToken cancellation
    )
    {
        if (!searchesIdentifiers)
        {
            throw CannotLookUp();
        }

        var query = CreateQuery(Element.Identifier, identifier);
        return await FindAmongHitsAsync(target, query, identifier, deadline, cancellation);
    }

    /// <summary>Searches for the words of the title. It returns null if no hit has the identifier.</summary>
    /// <exception cref="TargetException">The archive cannot tell whether it has the record.</exception>
    public static async Task<Record?> FindByTitleAsync(
        ISearchTarget target,
        string identifier,
        string title,
        Deadline deadline,
        CancellationToken cancellation
    )
    {
        var query = CreateQuery(Element.Title, CleanText.Excerpt(title, MaxTitleLength));
        return await FindAmongHitsAsync(target, query, identifier, deadline, cancellation);
    }

    private static Query CreateQuery(Element element, string text)
    {
        if (!WordScanner.HasWords(text))
        {
            throw CannotLookUp();
        }

        // One phrase would close the gaps in unspaced text, where the archive is sure to see the ends of words.
        List<string> parts = Scripts.HasUnspaced(text) ? WordRules.SplitIntoRuns(text) : [text];
        return Query.AllOf(parts.Select(part => CreatePhrase(element, part)));
    }

    private static Query.Phrase CreatePhrase(Element element, string text) =>
        new(element, WordRules.Split(text).ConvertAll(word => new SearchWord(word)));

    private static async Task<Record?> FindAmongHitsAsync(
        ISearchTarget target,
        Query query,
        string identifier,
        Deadline deadline,
        CancellationToken cancellation
    )
    {
        var request = new TargetRequest(query, SortOrder.Relevance, Limits.PageSize, deadline);
        var hits = await target.SearchAsync(request, cancellation);
        if (hits.FetchedRecords.FirstOrDefault(record => record.Identifier == identifier) is { } match)
        {
            return match;
        }

        var hasSeenEveryHit = !hits.IsPartial && hits.Total <= hits.FetchedRecords.Count;
        if (!hasSeenEveryHit)
        {
            throw CannotLookUp();
        }

        return null;
    }

    private static TargetException CannotLookUp() =>
        new("It cannot be asked for a record by its identifier. Search for the record first.")
        {
            Kind = FailureKind.Unanswerable,
        };
}
