using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Makes the leaves of the query tree from what was typed, so that they mean the same in the query language, in forms
/// and in every protocol. A null scope stands for any element.
/// </summary>
internal static class QueryLeaves
{
    /// <summary>
    /// Makes the leaf for a word or phrase. Records hold languages as codes, so <c>language:de</c> asks for <c>ger</c>.
    /// </summary>
    public static Query.Phrase Phrase(Element? scope, IEnumerable<SearchWord> words)
    {
        SearchWord[] phrase = [.. words];
        if (scope == Element.Language && FindLanguageCode(phrase) is { } code)
        {
            return new Query.Phrase(scope, [new SearchWord(code)]);
        }

        return new Query.Phrase(scope, phrase);
    }

    /// <summary>Makes the query for what was typed without quotes and spaces, such as <c>O'Dwyer</c>.</summary>
    public static Query Chunk(Element? scope, string chunk)
    {
        var words = ChunkParser.ParseWords(chunk);
        var phrase = Phrase(scope, words);
        if (ChunkParser.ParsePatterns(chunk) is { } patterns)
        {
            // The wildcards may be the punctuation of a pasted title, which has to find its record.
            return Query.Synonyms([new Query.Phrase(scope, patterns), phrase]);
        }

        var isPlain = scope != Element.Language && words.TrueForAll(word => word.Kind == WordKind.Exact);
        return isPlain ? new Query.Phrase(scope, words) { UnquotedText = chunk } : phrase;
    }

    /// <summary>
    /// Makes the query for terms that are close together. A term in an unspaced script has several words. All of them
    /// have to be close, and the term has to occur in one piece.
    /// </summary>
    /// <param name="terms">The words of each term.</param>
    public static Query Near(Element? scope, IReadOnlyList<IReadOnlyList<SearchWord>> terms, int distance, bool ordered)
    {
        var near = new Query.Near(scope, [.. terms.SelectMany(words => words)], distance, ordered);
        var phrases = terms.Where(words => words.Count > 1).Select(words => new Query.Phrase(scope, words));
        return Query.AllOf([near, .. phrases]);
    }

    /// <summary>Makes the leaf for a whole value, as in <c>subject:="Moon landing"</c>.</summary>
    /// <param name="index">Where the text stands in the query, for the error.</param>
    /// <exception cref="QueryException">The element's values are no headings.</exception>
    public static Query.Whole Whole(Element element, string text, int index)
    {
        if (HeadingKind.ForElement(element) is null)
        {
            var elements = string.Join(", ", HeadingKind.All.SelectMany(kind => kind.Elements));
            var reason = LocalizableText.Of("a whole value can be asked for only in: {0}. Expected no '='.", elements);
            throw new QueryException(reason, index);
        }

        if (element == Element.Language && Languages.FindCode(text) is { } code)
        {
            return new Query.Whole(element, code);
        }

        return new Query.Whole(element, text);
    }

    /// <summary>Makes the query for the records that a facet or list counts under this text.</summary>
    public static Query Heading(HeadingKind kind, string text) =>
        Query.AnyOf(kind.Elements.Select(element => new Query.Whole(element, text)));

    /// <summary>Makes the query for <c>*</c>, which asks for any value. An unreadable date counts as none.</summary>
    public static Query Present(Element? scope)
    {
        if (scope is null)
        {
            return new Query.Everything();
        }

        return scope.IsDate ? Date(scope, "*", index: 0) : new Query.Present(scope);
    }

    /// <summary>
    /// Makes the leaf for a date such as <c>1969</c>, <c>1960..1969</c>, <c>&gt;=1969-07</c> or <c>*</c>.
    /// </summary>
    /// <param name="index">Where the text stands in the query, for the error.</param>
    /// <exception cref="QueryException">
    /// A date is unreadable or ambiguous, or a range ends before it starts.
    /// </exception>
    public static Query.Dated Date(Element element, string text, int index) =>
        new DateLeafParser(element, index).Parse(text);

    private static string? FindLanguageCode(SearchWord[] words)
    {
        if (words.Any(word => word.Kind != WordKind.Exact))
        {
            return null;
        }

        // A tag such as "de-AT" arrives as two words.
        return Languages.FindCode(string.Join('-', words.Select(word => word.Text)));
    }
}
