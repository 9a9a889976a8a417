using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>
/// Expands one term for one language: the typed words come first, and then ever more distant labels while the budget
/// lasts.
/// </summary>
/// <param name="language">The language of the archive that is searched.</param>
internal sealed class TermExpander(
    ThesaurusView thesaurus,
    ExpansionOptions options,
    RecognisedTerm term,
    string language
)
{
    // Each alternative is joined to the others by " OR ".
    private const int OperatorLength = 4;

    private const int MaxShortWordLength = 3;
    private const int MaxShortDistantWordLength = 4;
    private const char FirstCharacterAfterLatin = '\u0250';

    /// <param name="budget">How many characters of query text may be added.</param>
    public TermAlternatives Expand(int budget)
    {
        List<Query> queries = term.TypedQuery is null ? [] : [term.TypedQuery];
        var seenKeys = queries.Select(KeyOf).ToHashSet();
        var excludedKeys = options.Without.Select(text => WordRules.JoinPlainForms(text)).ToHashSet();
        var additions = new List<ExpansionTerm>();
        var addedLength = 0;
        var isOverBudget = false;

        var selector = new LabelSelector(thesaurus, term, language);
        var labels = term.IsAbout ? selector.SelectForAbout() : selector.SelectByKinds(options.Ways);
        foreach (var selected in labels)
        {
            var addition = new ExpansionTerm(term.Text, selected.Label, selected.Kind, selected.Concept.Id);
            var isLeftOut = excludedKeys.Contains(addition.Key) || BroadensQuotedPhrase(selected);
            var newQueries = isLeftOut ? [] : BuildNewQueries(selected, seenKeys);
            var length = newQueries.Sum(query => query.ToString().Length + OperatorLength);
            if (addedLength + length > budget && queries.Count > 0)
            {
                isOverBudget = true;
                break;
            }

            if (newQueries.Count > 0)
            {
                addedLength += length;
                queries.AddRange(newQueries);
                additions.Add(addition);
            }
        }

        // With every label switched off, what is left is the one that was named.
        if (queries.Count == 0)
        {
            var namedLabel = term.Matches[0].Label;
            queries.Add(BuildPhrase(new LabelWords(namedLabel.Text).Term));
        }

        var isTruncated = isOverBudget || selector.IsTruncated;
        return new TermAlternatives(term.Text, queries, additions, addedLength, isTruncated, LacksTranslation());
    }

    // Queries that differ only in accents are both kept, since accents may count to a live archive.
    private static string KeyOf(Query query) => query.ToString().ToLowerInvariant();

    private static bool IsShortLatinWord(string[] words, int maxLength) =>
        words is [var word] && word.Length <= maxLength && word.All(letter => letter < FirstCharacterAfterLatin);

    /// <summary>
    /// Tells whether mere translation would add a part of a quoted phrase, as it would "mining" to "coal mining" where
    /// both are labels of one concept.
    /// </summary>
    private bool BroadensQuotedPhrase(SelectedLabel selected)
    {
        if (!term.IsQuotedPhrase || selected.Kind > ExpansionKind.Synonyms)
        {
            return false;
        }

        var isUnaskedSynonym =
            selected.Kind == ExpansionKind.Synonyms && !options.Ways.Contains(ExpansionKind.Synonyms);
        var typedWords = WordRules.JoinPlainForms(term.Text).Split(' ');
        var labelWords = new LabelWords(selected.Label.Text).Term.Select(word => WordRules.GetForms(word)[0]);
        return isUnaskedSynonym || labelWords.ToHashSet().IsProperSubsetOf(typedWords);
    }

    private List<Query> BuildNewQueries(SelectedLabel selected, HashSet<string> seenKeys)
    {
        var newQueries = new List<Query>();
        foreach (var query in BuildQueries(selected))
        {
            if (seenKeys.Add(KeyOf(query)))
            {
                newQueries.Add(query);
            }
        }

        return newQueries;
    }

    private IEnumerable<Query> BuildQueries(SelectedLabel selected)
    {
        var label = selected.Label;
        var words = new LabelWords(label.Text);
        var isDistant = selected.Kind > ExpansionKind.Synonyms;

        // A short foreign word is too often a common one in the archive's language: Norwegian "by" is a town.
        var maxShortLength = isDistant ? MaxShortDistantWordLength : MaxShortWordLength;
        if (term.IsAbout && !label.IsIn(language) && IsShortLatinWord(words.Term, maxShortLength))
        {
            return BuildWholeHeadingQueries(label);
        }

        // Names of people, organisations, places and times are searched as they are.
        var isCommonNoun = selected.Concept.Category is Category.Keyword or Category.Event;
        var otherForms = isCommonNoun && label.Language == language ? Inflection.OtherForms(words.Term, language) : [];
        var forms = otherForms.Prepend(words.Term);

        // Nobody who asks for Europe means every "man", so the Isle of Man needs its qualifier.
        var qualifier = isDistant ? words.Qualifier : [];
        if (qualifier.Length > 0)
        {
            return forms.Select(form => Query.AllOf([BuildPhrase(form), BuildPhrase(qualifier)]));
        }

        return forms.Select(BuildPhrase);
    }

    /// <summary>Searches a label as a whole heading, or not at all if the element has no headings.</summary>
    private IEnumerable<Query> BuildWholeHeadingQueries(Label label)
    {
        var element = term.Element ?? Element.Subject;
        return HeadingKind.ForElement(element) is null ? [] : [new Query.Whole(element, label.Text)];
    }

    private Query.Phrase BuildPhrase(string[] words) =>
        new(term.Element, [.. words.Select(word => new SearchWord(word))]);

    private bool LacksTranslation()
    {
        if (term.IsAbout || !options.Ways.Contains(ExpansionKind.Translate))
        {
            return false;
        }

        return !term.Matches.Exists(match => IsCandidateOrTranslated(match.Concept));
    }

    private bool IsCandidateOrTranslated(Concept concept) =>
        concept.Status == ConceptStatus.Candidate || concept.Labels.Any(label => label.IsIn(language));
}
