using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Widening;

/// <summary>
/// Turns a query for all of some words into one for any of them, so that a whole question finds something. Whatever is
/// quoted, stands after NOT, names a field or is a date stays required. An instance serves one query.
/// </summary>
/// <param name="classify">Says how common a word is. It is given the word's plain form.</param>
internal sealed class Loosener(Func<string, Commonness> classify)
{
    private readonly List<Query> required = [];
    private readonly List<Query> unwanted = [];
    private readonly List<Query> optional = [];
    private readonly List<OptionalWord> words = [];

    /// <summary>Returns a query that finds all that the given one does, or null if nothing can be loosened.</summary>
    public LoosenedQuery? Loosen(Query query)
    {
        Divide(query);
        foreach (var part in optional)
        {
            CollectWords(part, alternatives: []);
        }

        // Required words say enough of what is meant, so with them a hit may lack all the others.
        var hasRequiredWords = required.SelectMany(part => part.TypedLeaves()).Any(IsTypedText);
        if (words.Count < (hasRequiredWords ? 1 : 2))
        {
            return null;
        }

        var minCommonness = words.Min(word => word.Commonness);
        if (minCommonness == Commonness.StopWord && !hasRequiredWords)
        {
            return null;
        }

        var anyWord = optional
            .Select(part => KeepWords(part, minCommonness))
            .Where(part => !QueryAlgebra.IsNothing(part));
        var choices = hasRequiredWords ? anyWord.Append(new Query.Everything()) : anyWord;
        var wanted = Query.AllOf([.. required, Query.AnyOf(choices)]);
        return new LoosenedQuery(unwanted.Count == 0 ? wanted : new Query.AndNot(wanted, Query.AnyOf(unwanted)), words);
    }

    private static bool IsTypedText(Query leaf) => leaf is Query.Phrase { Element: null, IsQuoted: true };

    private static bool IsOptional(Query part) =>
        part switch
        {
            Query.Or { AreSynonyms: true, Concept: null } synonyms => IsOptional(synonyms.Parts[0])
                && !synonyms.Parts.Any(synonym => synonym is Query.Dated),
            Query.And and => and.Parts.All(IsOptional),
            Query.Phrase { Element: null } phrase => phrase.UnquotedText is not null
                || phrase.Words.Any(word => word.Kind != WordKind.Exact),
            _ => false,
        };

    private void Divide(Query query)
    {
        if (query is Query.And and)
        {
            foreach (var part in and.Parts)
            {
                Divide(part);
            }
        }
        else if (query is Query.AndNot andNot)
        {
            Divide(andNot.Wanted);
            unwanted.Add(andNot.Unwanted);
        }
        else if (IsOptional(query))
        {
            optional.Add(ChunkPieces.Split(query));
        }
        else
        {
            required.Add(query);
        }
    }

    /// <param name="alternatives">
    /// What may stand in for the part, such as the translation of a term that it is in.
    /// </param>
    private void CollectWords(Query part, IReadOnlyList<Query> alternatives)
    {
        if (part is Query.Phrase phrase)
        {
            words.Add(new OptionalWord(phrase, new Query.Or([phrase, .. alternatives]), Classify(phrase)));
        }
        else if (part is Query.Or synonyms)
        {
            CollectWords(synonyms.Parts[0], [.. synonyms.Parts.Skip(1), .. alternatives]);
        }
        else if (part is Query.And and)
        {
            foreach (var word in and.Parts)
            {
                CollectWords(word, alternatives);
            }
        }
    }

    private Commonness Classify(Query.Phrase phrase) => phrase.Words.Min(Classify);

    private Commonness Classify(SearchWord word) =>
        word.Kind is WordKind.Prefix or WordKind.Pattern
            ? Commonness.Telling
            : classify(WordRules.GetForms(word.Text)[0]);

    /// <summary>Makes a part ask for any of its words, leaving out those that are commoner than a bound.</summary>
    private Query KeepWords(Query part, Commonness maxCommonness)
    {
        if (part is Query.Phrase phrase)
        {
            return Classify(phrase) <= maxCommonness ? phrase : QueryAlgebra.Nothing;
        }

        if (part is Query.Or synonyms)
        {
            var typed = KeepWords(synonyms.Parts[0], maxCommonness);
            return QueryAlgebra.IsNothing(typed) ? typed : synonyms.With([typed, .. synonyms.Parts.Skip(1)]);
        }

        return Query.AnyOf(((Query.And)part).Parts.Select(word => KeepWords(word, maxCommonness)));
    }
}
