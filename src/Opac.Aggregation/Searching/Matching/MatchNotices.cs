using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>Makes the notices that say what a search did beyond the typed words, and what it did not.</summary>
internal static class MatchNotices
{
    private const int MaxRecordsToName = 20;

    /// <summary>For an export or an alert that was asked for with <see cref="MatchMode.Best"/>.</summary>
    public static Notice NotLoosened { get; } =
        new(
            NoticeCodes.NotLoosened,
            LocalizableText.Of(
                "Exports and alerts hold only the records that have all the words, in any of their forms."
            )
        );

    /// <summary>Lists those of a correction's spellings that a page's looser records have, in their order.</summary>
    public static List<string> ListSpellingsOnPage(Correction correction, SearchResult result)
    {
        var records = result.Records.Where(found => found.Looseness != Looseness.AllWords).Take(MaxRecordsToName);
        return [.. records.SelectMany(SpellingsIn).Distinct()];

        IEnumerable<string> SpellingsIn(FoundRecord found) =>
            correction.Spellings.Where(spelling => Has(found, spelling));
    }

    /// <summary>Names the spellings that a page's records have, or else the likeliest.</summary>
    public static Notice Corrected(Correction correction, SearchResult result)
    {
        var spellings = ListSpellingsOnPage(correction, result).DefaultIfEmpty(correction.Spellings[0]).ToList();
        var message = LocalizableText.Of(
            "“{0}” was also searched as: {1}.",
            correction.Typed,
            string.Join(", ", spellings)
        );
        return new Notice(NoticeCodes.Corrected, message) { Offer = new Rewording(correction.Typed, spellings[0]) };
    }

    public static Notice Offer(Correction correction)
    {
        var message = LocalizableText.Of(
            "“{0}” is a far commoner spelling than “{1}”.",
            correction.Spellings[0],
            correction.Typed
        );
        return new Notice(NoticeCodes.SpellingOffered, message)
        {
            Offer = new Rewording(correction.Typed, correction.Spellings[0]),
        };
    }

    /// <summary>Says that records which lack words are listed, and what the first of them on this page lacks.</summary>
    public static Notice Loosened(SearchResult result)
    {
        var first = result.Records.FirstOrDefault(record => record.MissingWords.Count > 0);
        var message = first is null
            ? LocalizableText.Of("Few records have all the words, so those that lack some are listed too.")
            : LocalizableText.Of(
                "Few records have all the words, so those that lack some are listed too. The first here lacks: {0}.",
                string.Join(", ", first.MissingWords)
            );
        return new Notice(NoticeCodes.Loosened, message);
    }

    /// <summary>
    /// Names the words that were to be translated but that the thesaurus does not know, if there are any.
    /// </summary>
    /// <param name="corrections">The words that are said to be misspelt, which explains it already.</param>
    public static IEnumerable<Notice> Untranslated(
        SearchRequest request,
        IReadOnlyList<ExpandedQuery> queries,
        List<Correction> corrections
    )
    {
        if (queries.Count == 0 || queries[0].Typed.UnknownTerms.Count == 0)
        {
            return [];
        }

        var languages = queries.Select(query => query.Archive.Definition.Language).ToHashSet();
        var typedLanguage = request.Expansion.Language ?? request.Expansion.LikelyLanguage;
        if (languages.All(language => language == typedLanguage))
        {
            return [];
        }

        languages.Add(typedLanguage ?? Languages.English);
        var terms = queries[0].Typed.UnknownTerms.Where(term => term.Words.Any(IsWorthNaming));
        var names = string.Join(", ", terms.Select(term => term.ToString()).Distinct());
        var message = LocalizableText.Of("The thesaurus has no translation of: {0}.", names);
        return names == "" ? [] : [new Notice(NoticeCodes.Untranslated, message)];

        bool IsWorthNaming(SearchWord word) =>
            NeedsTranslation(word, languages) && !corrections.Exists(correction => correction.Typed == word.Text);
    }

    private static bool NeedsTranslation(SearchWord word, HashSet<string> languages)
    {
        var form = WordRules.GetForms(word.Text)[0];
        return !form.Any(char.IsDigit) && !languages.Any(language => StopWords.Contains(form, language));
    }

    private static bool Has(FoundRecord found, string word)
    {
        var query = new Query.Phrase(element: null, [new SearchWord(word, WordKind.Forms)]);
        return new Matcher(found.Target.Language).Matches(query, found.Record);
    }
}
