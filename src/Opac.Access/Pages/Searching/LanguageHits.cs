using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>The part of a result that lies in the archives of one language.</summary>
/// <param name="Language">The language's ISO 639-2 code.</param>
internal sealed record LanguageHits(string Language, IReadOnlyList<TargetOutcome> Outcomes)
{
    public long Total => Outcomes.Sum(outcome => outcome.Total ?? 0);

    public bool IsTotalExact =>
        Outcomes.All(outcome => outcome.Total is null || outcome.IsTotalExact || outcome.LacksOnlyForms);

    private bool IsTranslated =>
        Outcomes
            .SelectMany(outcome => outcome.Expansion?.Additions ?? [])
            .Any(addition => addition.Kind == ExpansionKind.Translate);

    /// <summary>
    /// Lists the languages into which the query was translated and that have hits, those with most first. A result
    /// that is all in one language has no others.
    /// </summary>
    public static List<LanguageHits> ListTranslated(SearchResult result)
    {
        var languages = result
            .Outcomes.GroupBy(outcome => LanguageTags.LanguageOf(outcome.Target.Language))
            .Select(group => new LanguageHits(group.Key, [.. group]))
            .Where(language => language.Total > 0)
            .OrderByDescending(language => language.Total)
            .ToList();
        return languages.Count < 2 ? [] : languages.FindAll(language => language.IsTranslated);
    }
}
