using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Finds the parts of a query that name concepts, and lets its caller replace them. Not thread-safe.</summary>
internal sealed class TermRecogniser(ThesaurusView thesaurus, ExpansionOptions options)
{
    // Each word of a query starts a dozen lookups, one for each length that a label may have.
    private const int MaxLookups = 1000;

    private const int MaxNearVariants = 32;

    private readonly Dictionary<string, List<LabelMatch>> matchesByWords = [];

    /// <summary>Whether the query had more words than were looked up, or more variants than were made.</summary>
    public bool IsTruncated { get; private set; }

    private bool ExpandsTypedWords => options.Ways.Count > 0;

    /// <summary>Returns the terms of a query, in their order.</summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public List<RecognisedTerm> FindTerms(Query query)
    {
        var terms = new List<RecognisedTerm>();
        Rewrite(query, CollectTerm);
        return terms;

        Query CollectTerm(RecognisedTerm term)
        {
            terms.Add(term);

            // The rewritten query is discarded, so any query can stand in for an about(…).
            return term.TypedQuery ?? query;
        }
    }

    /// <summary>Returns the query with each term replaced.</summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public Query Rewrite(Query query, Func<RecognisedTerm, Query> replace) =>
        query switch
        {
            Query.About about => replace(RecogniseAbout(about)),
            Query.And and => Query.AllOf(RewriteSequence([.. and.Parts], replace)),
            Query.Or { AreSynonyms: true } synonyms => synonyms.With(
                synonyms.Parts.Select(part => Rewrite(part, replace))
            ),
            Query.Or or => Query.AnyOf(or.Parts.Select(part => Rewrite(part, replace))),
            Query.AndNot andNot => RewriteAndNot(andNot, replace),
            Query.Near near => RewriteNear(near, replace),
            _ => TryRecognise([query]) is { } term ? replace(term) : query,
        };

    private Query.AndNot RewriteAndNot(Query.AndNot andNot, Func<RecognisedTerm, Query> replace)
    {
        var wanted = Rewrite(andNot.Wanted, replace);
        var unwanted = Rewrite(andNot.Unwanted, replace);
        return new Query.AndNot(wanted, Query.AnyOf(unwanted.Alternatives()));
    }

    /// <summary>
    /// Rewrites the parts of a conjunction, in which neighbours may together be one label. The longest label wins, and
    /// its words are not looked up on their own.
    /// </summary>
    private List<Query> RewriteSequence(Query[] parts, Func<RecognisedTerm, Query> replace)
    {
        var maxLength = ExpandsTypedWords ? Math.Min(parts.Length, LabelWords.MaxUnquotedWords) : 0;
        for (var length = maxLength; length > 1 && !IsTruncated; length--)
        {
            for (var start = 0; start + length <= parts.Length; start++)
            {
                var end = start + length;
                if (TryRecognise(parts[start..end]) is { } term)
                {
                    var before = RewriteSequence(parts[..start], replace);
                    var replacement = replace(term);
                    var after = RewriteSequence(parts[end..], replace);
                    return [.. before, replacement, .. after];
                }
            }
        }

        return [.. parts.Select(part => Rewrite(part, replace))];
    }

    /// <summary>Makes a proximity query for each combination of the words' single-word alternatives.</summary>
    private Query RewriteNear(Query.Near near, Func<RecognisedTerm, Query> replace)
    {
        List<List<SearchWord>> variants =
        [
            [],
        ];
        foreach (var word in near.Words)
        {
            var expandedWord = Rewrite(new Query.Phrase(near.Element, [word]), replace);
            variants = ExtendVariants(variants, SingleWordAlternativesOf(expandedWord));
            if (variants.Count > MaxNearVariants)
            {
                IsTruncated = true;
                variants = variants[..MaxNearVariants];
            }
        }

        var queries = variants.Select(words => new Query.Near(near.Element, words, near.Distance, near.IsOrdered));
        return Query.Synonyms([.. queries], QueryExpander.AddedLabelWeight);
    }

    private static List<SearchWord> SingleWordAlternativesOf(Query query)
    {
        var words = new List<SearchWord>();
        foreach (var alternative in query.Alternatives())
        {
            if (alternative is Query.Phrase { Words: [var word] })
            {
                words.Add(word);
            }
        }

        return words;
    }

    private static List<List<SearchWord>> ExtendVariants(List<List<SearchWord>> variants, List<SearchWord> nextWords)
    {
        var extended = new List<List<SearchWord>>();
        foreach (var variant in variants)
        {
            foreach (var word in nextWords)
            {
                extended.Add([.. variant, word]);
            }
        }

        return extended;
    }

    private RecognisedTerm RecogniseAbout(Query.About about)
    {
        var matches = thesaurus.LookUp(about.Text, options.Language, options.LikelyLanguage);
        if (matches.Count == 0)
        {
            var reason = LocalizableText.Of(
                "the thesaurus has no concept '{0}'. Expected a concept's label or id.",
                CleanText.Excerpt(about.Text)
            );
            throw new QueryException(reason, about.Index);
        }

        return new RecognisedTerm(about.Text, TypedQuery: null, about.Element, matches) { About = about };
    }

    /// <summary>Returns the term that these parts of a query form together, or null if they are no label.</summary>
    private RecognisedTerm? TryRecognise(Query[] parts)
    {
        if (!ExpandsTypedWords || parts[0] is not Query.Phrase firstPhrase)
        {
            return null;
        }

        var element = firstPhrase.Element;
        if (!Array.TrueForAll(parts, part => IsPhraseOfWholeWords(part, element)))
        {
            return null;
        }

        var words = parts.Cast<Query.Phrase>().SelectMany(phrase => phrase.Words).Select(word => word.Text).ToList();
        var matches = LookUp(words);
        if (matches.Count == 0 && StartsWithElision(firstPhrase))
        {
            matches = LookUp(words[1..]);
        }

        var suitableMatches = matches.FindAll(match => SuitsElement(match.Concept, element));
        if (suitableMatches.Count == 0)
        {
            return null;
        }

        return new RecognisedTerm(WordRules.Join(words), Query.AllOf(parts), element, suitableMatches);
    }

    private static bool IsPhraseOfWholeWords(Query query, Element? element) =>
        query is Query.Phrase phrase
        && phrase.Element == element
        && phrase.Words.All(word => word.Kind is WordKind.Exact or WordKind.Stem);

    // An elided article or preposition, as in "l'école", is no part of the label.
    private static bool StartsWithElision(Query.Phrase phrase) =>
        phrase.Words is [{ Text: "l" or "L" or "d" or "D" }, _, ..];

    // Only names are expanded in the elements that hold people, and nothing is in those that hold codes.
    private static bool SuitsElement(Concept concept, Element? element) =>
        element?.BaseName switch
        {
            "creator" or "contributor" or "publisher" => concept.Category is Category.Person or Category.Organisation,
            "identifier" or "language" => false,
            _ => true,
        };

    private List<LabelMatch> LookUp(List<string> words)
    {
        var key = string.Join(' ', words);
        if (matchesByWords.TryGetValue(key, out var matches))
        {
            return matches;
        }

        if (matchesByWords.Count < MaxLookups)
        {
            matches = thesaurus.Recognise(words, options.Language, options.LikelyLanguage);
        }
        else
        {
            // An empty thesaurus has nothing that a skipped lookup could miss.
            IsTruncated |= !thesaurus.IsEmpty;
            matches = [];
        }

        matchesByWords[key] = matches;
        return matches;
    }
}
