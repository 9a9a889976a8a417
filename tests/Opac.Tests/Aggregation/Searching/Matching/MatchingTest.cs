using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Tests.Aggregation.Searching.Matching;

/// <summary>Searches a site's catalogues through the search service, in any mode.</summary>
internal abstract class MatchingTest : WorkspaceTest
{
    /// <summary>Adds a catalogue of titles, whose identifiers are its id and their numbers from 1.</summary>
    protected void AddTitles(string id, IEnumerable<string> titles, string language = "eng")
    {
        var rows = titles.Select((title, index) => $"{id}{index + 1},\"{title.Replace("\"", "\"\"")}\"");
        Site.AddCatalogue(id, $"identifier,title\n{string.Join('\n', rows)}", $"<language>{language}</language>");
    }

    /// <param name="adjust">Changes the request that the text has been read into.</param>
    protected SearchResult Search(
        string text,
        MatchMode match = MatchMode.Best,
        Func<SearchRequest, SearchRequest> adjust = null
    )
    {
        using var installation = Site.Open();
        var service = installation.Search;
        var request = SearchRequest.For(service.ReadQuery(text, match), match, Caller.Anonymous) with { Limit = 50 };
        return service.SearchAsync(adjust?.Invoke(request) ?? request, CancellationToken.None).GetAwaiter().GetResult();
    }

    protected string[] FindTitles(string text, MatchMode match = MatchMode.Best) => TitlesOf(Search(text, match));

    protected string[] FindIdentifiers(string text, MatchMode match = MatchMode.Best) =>
        IdentifiersOf(Search(text, match));

    protected static string[] TitlesOf(SearchResult result) => [.. result.Records.Select(found => found.Record.Title)];

    protected static string[] IdentifiersOf(SearchResult result) =>
        [.. result.Records.Select(found => found.Record.Identifier)];

    protected static string[] CodesOf(SearchResult result) => [.. result.Notices.Select(notice => notice.Code)];

    protected static IEnumerable<string> Numbered(string title, int count) =>
        Enumerable.Range(1, count).Select(number => $"{title} {number}");
}
