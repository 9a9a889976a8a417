using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Matching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Export;

/// <summary>Gathers the notices that commands and programs are given.</summary>
internal static class ResultNotices
{
    /// <param name="queryText">The query as it was typed, or null if it came as a tree.</param>
    public static List<NoticeJson> ListFor(SearchResult result, string? queryText)
    {
        var notices = result.Notices.Select(notice => NoticeJson.From(notice, queryText));
        return [.. notices, .. ListUntranslated(result.Outcomes)];
    }

    /// <summary>Lists the notices of a list of every hit, which is never loosened.</summary>
    public static List<NoticeJson> ListForExport(SearchRequest request, IEnumerable<TargetOutcome> outcomes)
    {
        var notices =
            request.Match == MatchMode.Best ? [.. request.Notices, MatchNotices.NotLoosened] : request.Notices;
        return [.. notices.Select(notice => NoticeJson.From(notice, queryText: null)), .. ListUntranslated(outcomes)];
    }

    /// <summary>Names any typed terms that are concepts without a label in an archive's language.</summary>
    public static IEnumerable<NoticeJson> ListUntranslated(TargetDefinition target, Expansion? expansion)
    {
        if (expansion is not { UntranslatedTerms.Count: > 0 })
        {
            return [];
        }

        var terms = string.Join(", ", expansion.UntranslatedTerms);
        var message = $"The thesaurus has no translation into '{Languages.ToTag(target.Language)}' of: {terms}.";
        return [new NoticeJson(NoticeCodes.Untranslated, message)];
    }

    // Archives of one language lack the same translations.
    private static IEnumerable<NoticeJson> ListUntranslated(IEnumerable<TargetOutcome> outcomes) =>
        outcomes.SelectMany(outcome => ListUntranslated(outcome.Target, outcome.Expansion)).Distinct();
}
