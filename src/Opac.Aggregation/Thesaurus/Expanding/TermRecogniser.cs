using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Finds the terms of a query. Not thread-safe.</summary>
internal sealed class TermRecogniser(ThesaurusView thesaurus, ExpansionOptions options)
{
    // Each word starts a dozen lookups.
    private const int MostLookups = 1000, MostNearVariants = 32;

    private readonly Dictionary<string, List<LabelMatch>> known = [];

    /// <summary>Whether the query had more words than were looked up, or more variants than were made.</summary>
    public bool IsCut { get; private set; }

    /// <inheritdoc cref="Rewrite"/>
    public List<RecognisedTerm> TermsOf(Query query)
    {
        var terms = new List<RecognisedTerm>();
        Rewrite(query, term =>
        {
            terms.Add(term);
            return term.Typed ?? query;
        });
        return terms;
    }

    /// <summary>The query with each term replaced.</summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public Query Rewrite(Query query, Func<RecognisedTerm, Query> replace) => query switch
    {
        Query.About about => replace(new RecognisedTerm(about.Text, null, about.Element, thesaurus.LookUp(about.Text, options.Language, options.LikelyLanguage) is [_, ..] found
            ? found
            : throw new QueryException(LocalizableText.Of("the thesaurus has no concept '{0}'. Expected a concept's label or id.", CleanText.Excerpt(about.Text)), about.Index))),
        Query.And and => Query.AllOf(Run([.. and.Parts], replace)),
        Query.Or or => Query.AnyOf(or.Parts.Select(part => Rewrite(part, replace))),
        Query.AndNot not => new Query.AndNot(Rewrite(not.Wanted, replace), Query.AnyOf(Rewrite(not.Unwanted, replace).Alternatives())),
        Query.Near near => Near(near, replace),
        _ => TermOf([query]) is { } term ? replace(term) : query,
    };

    // Names are translated in people's fields, and nothing is in codes.
    private static bool Suits(Element? element, Concept concept) => element?.BaseName switch
    {
        "creator" or "contributor" or "publisher" => concept.Category is Category.Person or Category.Organisation,
        "identifier" or "language" => false,
        _ => true,
    };

    // The longest label wins, and its words are not looked up on their own.
    private List<Query> Run(Query[] parts, Func<RecognisedTerm, Query> replace)
    {
        for (var length = options.Ways.Count == 0 ? 0 : Math.Min(parts.Length, LabelWords.MostInARun); length > 1 && !IsCut; length--)
        {
            for (var start = 0; start + length <= parts.Length; start++)
            {
                if (TermOf(parts[start..(start + length)]) is { } term)
                {
                    return [.. Run(parts[..start], replace), replace(term), .. Run(parts[(start + length)..], replace)];
                }
            }
        }

        return [.. parts.Select(part => Rewrite(part, replace))];
    }

    private RecognisedTerm? TermOf(Query[] parts)
    {
        if (options.Ways.Count == 0 || parts[0] is not Query.Phrase { Element: var element }
            || !Array.TrueForAll(parts, part => part is Query.Phrase phrase && phrase.Element == element && phrase.Words.All(word => word.Kind != WordKind.Prefix)))
        {
            return null;
        }

        var words = parts.SelectMany(part => ((Query.Phrase)part).Words).Select(word => word.Text).ToList();
        // As in l'école.
        var matches = Matches(words) is [] && parts[0] is Query.Phrase { Words: [{ Text: "l" or "L" or "d" or "D" }, _, ..] } ? Matches(words[1..]) : Matches(words);
        return matches.FindAll(match => Suits(element, match.Concept)) is [_, ..] fitting ? new RecognisedTerm(string.Join(' ', words), Query.AllOf(parts), element, fitting) : null;
    }

    private List<LabelMatch> Matches(List<string> words)
    {
        var key = string.Join(' ', words);
        if (!known.TryGetValue(key, out var matches))
        {
            IsCut |= known.Count >= MostLookups && !thesaurus.IsEmpty;
            known[key] = matches = known.Count >= MostLookups ? [] : thesaurus.Recognise(words, options.Language, options.LikelyLanguage);
        }

        return matches;
    }

    // Each word may be any of its alternatives that are one word.
    private Query Near(Query.Near near, Func<RecognisedTerm, Query> replace)
    {
        List<List<SearchWord>> variants = [[]];
        foreach (var word in near.Words)
        {
            var choices = Rewrite(new Query.Phrase(near.Element, [word]), replace).Alternatives().Select(one => one is Query.Phrase { Words: [var only] } ? only : null).OfType<SearchWord>();
            variants = [.. variants.SelectMany(_ => choices, (before, choice) => (List<SearchWord>)[.. before, choice])];
            IsCut |= variants.Count > MostNearVariants;
            variants = [.. variants.Take(MostNearVariants)];
        }

        return Query.Synonyms([.. variants.Select(words => new Query.Near(near.Element, words, near.Distance, near.Ordered))]);
    }
}
