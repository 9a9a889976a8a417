using System.ComponentModel;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Api;

/// <summary>Lookup and expansion, for the JSON routes and SOAP alike.</summary>
internal static class ThesaurusApi
{
    private const int MostConcepts = 20;

    /// <summary>The concepts that have this id or label; failing that, those with a label that starts so.</summary>
    public static List<ConceptJson> LookUp(
        SearchService search, Caller caller, [Description("A concept's id, a label, or a label's start.")] string? q, [Description("The language of q.")] string? lang)
    {
        var (thesaurus, language) = (search.ThesaurusFor(caller), LanguageTags.Parse(lang));
        var text = q is { Length: > 0 and <= Limits.QueryCharacters } ? CleanText.Of(q) : throw new RequestException("Expected a concept's id or label, of up to 4,096 characters.");
        var matches = thesaurus.LookUp(text, language) is [_, ..] found ? found : thesaurus.Starting(text, language ?? Languages.English, MostConcepts);
        return [.. matches.Select(match => match.Concept).DistinctBy(concept => concept.Id).Take(MostConcepts).Select(one => ConceptJson.Of(one, thesaurus, language ?? Languages.English))];
    }

    public static List<ExpansionJson> Expand(SearchService search, SearchRequest request) =>
        [.. search.Expand(request).Select(one => new ExpansionJson(one.Archive.Definition.Id, one.Expansion.Query.ToString(), !one.Expansion.IsCut, AdditionJson.Of([one.Expansion])))];
}
