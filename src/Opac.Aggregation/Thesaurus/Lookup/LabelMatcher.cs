using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Lookup;

/// <summary>Decides which labels some typed words mean, where they may be inflected and in any language.</summary>
/// <param name="language">The language that was typed, or null if it may be any.</param>
/// <param name="likelyLanguage">The language that wins where the words are a label in several.</param>
internal sealed class LabelMatcher(IReadOnlyList<string> words, string? language, string? likelyLanguage)
{
    private const int MaxShortTermLength = 4;

    public List<LabelMatch> FindMatches(IEnumerable<Concept> concepts)
    {
        var matches = new List<LabelMatch>();
        foreach (var concept in concepts)
        {
            foreach (var label in concept.Labels)
            {
                if (TryMatch(concept, label) is { } match)
                {
                    matches.Add(match);
                }
            }
        }

        var bestLanguages = ChooseLanguages(matches);
        if (bestLanguages.Count == 0)
        {
            return matches;
        }

        return matches.FindAll(match => match.Label.Tag == "" || bestLanguages.Contains(match.Label.Language));
    }

    private LabelMatch? TryMatch(Concept concept, Label label)
    {
        if (language is not null && !label.IsIn(language))
        {
            return null;
        }

        var labelWords = new LabelWords(label.Text);
        if (!labelWords.MatchesInAnyForm(words, label.Language))
        {
            return null;
        }

        var isExact = labelWords.MatchesExactly(words);
        return isExact || IsPlausibleInflection(label) ? new LabelMatch(concept, label, isExact) : null;
    }

    // A short word is a form of some label in one language or another, as "gift" is of the Swedish "gifta".
    private bool IsPlausibleInflection(Label label) =>
        language is not null
        || words.Sum(word => word.Length) > MaxShortTermLength
        || label.IsIn(likelyLanguage ?? Languages.English);

    /// <summary>Returns the likely language if it has a match, and otherwise those with an exact match.</summary>
    private HashSet<string> ChooseLanguages(List<LabelMatch> matches)
    {
        if (likelyLanguage is not null && matches.Exists(match => match.Label.Language == likelyLanguage))
        {
            return [likelyLanguage];
        }

        return [.. matches.Where(match => match.IsExact).Select(match => match.Label.Language)];
    }
}
