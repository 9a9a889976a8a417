using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Access.Auth;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Access.Pages.Concepts;

/// <summary>
/// The thesaurus's first page. It shows each vocabulary's top terms, or else the concepts that match a typed text.
/// </summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class TopsModel(PageRequest request, ConceptCounts conceptCounts, DisplayNames names) : PageModel
{
    private const int MaxConceptsShown = 60;
    private const int MaxSuggestions = 30;
    private const int MaxTypedLength = 300;

    public string TypedText => CleanText.Excerpt(request["q"], MaxTypedLength);

    /// <summary>The concepts that have the typed text as a label, and then those with a label that starts so.</summary>
    public List<LabelMatch> Matches => field ??= FindMatches();

    /// <summary>The vocabularies that are shown, which are none if a text was typed.</summary>
    public List<VocabularyTops> Vocabularies =>
        field ??= TypedText == "" ? Thesaurus.Reader.Vocabularies.ConvertAll(ReadTops) : [];

    private ThesaurusView Thesaurus => request.Thesaurus;

    /// <summary>Counts the records of all the concepts that are shown, by their ids.</summary>
    public Task<IReadOnlyDictionary<string, long>> CountRecordsAsync()
    {
        var lines = Matches.Concat(Vocabularies.SelectMany(vocabulary => vocabulary.Tops ?? []));
        return conceptCounts.CountRecordsAsync(lines.Select(line => line.Concept));
    }

    private List<LabelMatch> FindMatches()
    {
        var wholeMatches = Thesaurus.LookUp(TypedText);
        var suggestions = Thesaurus.Suggest(TypedText, request.Localizer.LanguageCode, MaxSuggestions);
        return [.. wholeMatches.Concat(suggestions).DistinctBy(match => match.Concept.Id).Take(MaxConceptsShown)];
    }

    private VocabularyTops ReadTops(VocabularySummary summary)
    {
        var ids = Thesaurus.Reader.ListTopConceptIds(summary.Vocabulary.Name, MaxConceptsShown + 1);
        var tops = names.SortByLabel(ids.Select(Thesaurus.Find).OfType<Concept>());
        var shownTops = tops.Count <= MaxConceptsShown ? tops : null;
        return new VocabularyTops(summary.Vocabulary, summary.ConceptCount, shownTops);
    }
}
