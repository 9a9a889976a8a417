using System.ComponentModel;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Api;

/// <summary>Looks up concepts and expands queries, for the JSON routes and SOAP alike.</summary>
internal static class ThesaurusApi
{
    private const int MaxConcepts = 20;

    // This method handles a route, so its summary and its parameters' names are part of the OpenAPI description.

    /// <summary>The concepts that have this id or label; failing that, those with a label that starts so.</summary>
    public static List<ConceptJson> LookUp(
        SearchService search,
        Caller caller,
        [Description("A concept's id, a label, or a label's start.")] string? q,
        [Description("The language of q.")] string? lang
    )
    {
        var thesaurus = search.ThesaurusFor(caller);
        var language = LanguageTags.ParseLanguage(lang);
        if (string.IsNullOrEmpty(q) || q.Length > Limits.QueryCharacters)
        {
            throw new RequestException("Expected a concept's id or label, of up to 4,096 characters.");
        }

        var text = CleanText.Of(q);
        var displayLanguage = language ?? Languages.English;
        var matches = thesaurus.LookUp(text, language);
        if (matches.Count == 0)
        {
            matches = thesaurus.Suggest(text, displayLanguage, MaxConcepts);
        }

        var concepts = matches.Select(match => match.Concept).DistinctBy(concept => concept.Id).Take(MaxConcepts);
        return [.. concepts.Select(concept => ConceptJson.From(concept, thesaurus, displayLanguage))];
    }

    /// <summary>Tells what each archive would be searched for, before any loosening.</summary>
    /// <param name="queryText">The query as it was typed, or null if it came as a tree.</param>
    public static async Task<List<ExpansionJson>> ExpandAsync(
        SearchService search,
        SearchRequest request,
        string? queryText,
        CancellationToken cancellation
    )
    {
        var noticesOfQuery = request.Notices.Select(notice => NoticeJson.From(notice, queryText)).ToList();
        var queries = await new FormsExpander(search, cancellation).ExpandAsync(request);
        return queries.ConvertAll(query => Describe(query, noticesOfQuery));
    }

    private static ExpansionJson Describe(ArchiveQuery query, List<NoticeJson> noticesOfQuery)
    {
        var target = query.Archive.Definition;
        var expansion = query.Expansion;
        var additions = AdditionJson.FromExpansions([expansion]);
        List<NoticeJson> notices = [.. noticesOfQuery, .. ResultNotices.ListUntranslated(target, expansion)];
        return new ExpansionJson(target.Id, expansion.Query.ToString(), Complete: !expansion.IsTruncated, additions)
        {
            Notices = notices.Count == 0 ? null : notices,
        };
    }
}
