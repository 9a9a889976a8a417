using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries.Widening;

/// <summary>
/// Rewrites a query for <see cref="MatchMode.Forms"/>, in one archive's language. Each unquoted word is replaced by
/// its forms, and gets its other spellings as synonyms. The result finds all that the query did.
/// </summary>
/// <param name="lexicon">The known words of that language, from which the parts of compounds are learnt.</param>
internal sealed class FormsRewriter(string language, Lexicon lexicon)
{
    /// <summary>How much another spelling counts in ranking, beside the typed one.</summary>
    private const float OtherSpellingWeight = 0.9f;

    private readonly ChunkSpellings spellings = new(language, lexicon);

    /// <summary>Tells whether a query has a word that may be part of a compound, and so needs a lexicon.</summary>
    public static bool NeedsLexicon(Query query, string language)
    {
        var rewritten = new FormsRewriter(language, Lexicon.Empty).Rewrite(query);
        var words = QueryAlgebra.Leaves(rewritten).OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        return words.Any(word => word.Kind == WordKind.Forms && MayBePart(word.Text));

        bool MayBePart(string word) => Compounds.MayBePart(WordRules.GetForms(word)[0], language);
    }

    public Query Rewrite(Query query) =>
        query switch
        {
            Query.And and => RewriteConjunction(and.Parts),
            Query.Or or => or.With(or.Parts.Select(Rewrite)),
            Query.AndNot andNot => new Query.AndNot(Rewrite(andNot.Wanted), Rewrite(andNot.Unwanted)),
            Query.Phrase { UnquotedText: not null } chunk => RewriteChunk(chunk, withNeighbours: []),
            Query.Near near => RewriteNear(near),
            _ => query,
        };

    private Query RewriteConjunction(IReadOnlyList<Query> allParts)
    {
        var parts = allParts.Where((part, index) => !IsAndBetweenWords(allParts, index)).ToList();
        var codes = SpacedCodes.Find(parts, language);
        return Query.AllOf(parts.Select(RewritePart));

        // "VT 0457" becomes (VT OR VT0457) AND (0457 OR VT0457), so that each typed word stays a part of its own.
        Query RewritePart(Query part, int index) =>
            codes.Contains(index) ? RewriteChunk((Query.Phrase)part, codes[index]) : Rewrite(part);
    }

    // A record may have "&" there, which is punctuation. So "and" is not required, just as a typed "&" is not.
    private bool IsAndBetweenWords(IReadOnlyList<Query> parts, int index)
    {
        var isInside = index > 0 && index < parts.Count - 1;
        return isInside
            && parts[index] is Query.Phrase { UnquotedText: not null, Words: [var word] }
            && StopWords.IsAnd(word.Text.ToLowerInvariant(), language);
    }

    /// <param name="withNeighbours">The codes that the chunk makes together with the chunks beside it.</param>
    private Query RewriteChunk(Query.Phrase chunk, IEnumerable<string> withNeighbours)
    {
        var typedWords = chunk.Words is [var word] ? [spellings.InAnyForm(word.Text)] : chunk.Words;
        var typed = new Query.Phrase(chunk.Element, typedWords) { UnquotedText = chunk.UnquotedText };

        var codes = withNeighbours.Select(code => new[] { spellings.InAnyForm(code) });
        var otherWords = spellings.ListOthers(chunk.UnquotedText!).Concat(codes);
        var others = otherWords.Select(words => new Query.Phrase(chunk.Element, words));
        Query[] all = [.. others.Prepend(typed).DistinctBy(phrase => phrase.ToString())];
        if (all.Length == 1)
        {
            return typed;
        }

        return new Query.Or(all)
        {
            AreSynonyms = true,
            AreSpellings = true,
            AddedWeight = OtherSpellingWeight,
        };
    }

    private Query.Near RewriteNear(Query.Near near)
    {
        var words = near.Words.Select(word => word.Kind == WordKind.Exact ? spellings.InAnyForm(word.Text) : word);
        return new Query.Near(near.Element, [.. words], near.Distance, near.IsOrdered);
    }
}
