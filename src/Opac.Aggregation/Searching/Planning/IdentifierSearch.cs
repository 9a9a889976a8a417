using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Fetches one record from an archive that can only be searched.</summary>
internal static class IdentifierSearch
{
    /// <exception cref="TargetException">The archive cannot tell whether it has the record.</exception>
    public static Task<Record?> FindAsync(ISearchTarget target, bool searchesIdentifiers, string identifier, Deadline deadline, CancellationToken cancellation) =>
        FindAmongAsync(target, Element.Identifier, searchesIdentifiers ? identifier : "", identifier, deadline, cancellation);

    /// <inheritdoc cref="FindAsync"/>
    public static Task<Record?> FindByTitleAsync(ISearchTarget target, string identifier, string title, Deadline deadline, CancellationToken cancellation) =>
        FindAmongAsync(target, Element.Title, CleanText.Excerpt(title, 500), identifier, deadline, cancellation);

    private static async Task<Record?> FindAmongAsync(ISearchTarget target, Element element, string phrase, string identifier, Deadline deadline, CancellationToken cancellation)
    {
        var unanswerable = new TargetException("It cannot be asked for a record by its identifier. Search for the record first.") { Kind = FailureKind.Unanswerable };
        var words = WordRules.Split(phrase).ConvertAll(word => new SearchWord(word));
        if (words.Count == 0)
        {
            throw unanswerable;
        }

        var hits = await target.SearchAsync(new TargetRequest(new Query.Phrase(element, words), SortOrder.Relevance, Limits.PageSize, deadline), cancellation);
        return hits.Held.FirstOrDefault(record => record.Identifier == identifier) ?? (hits.PartialReason is null && hits.Total <= hits.Held.Count ? null : throw unanswerable);
    }
}
