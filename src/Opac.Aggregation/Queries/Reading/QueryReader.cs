using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries.Reading;

/// <summary>
/// Reads what a person has typed, as forgivingly as the <see cref="MatchMode"/> asks, and notes what may surprise them.
/// </summary>
internal static partial class QueryReader
{
    /// <inheritdoc cref="QueryParser.Parse" path="/param[@name='scope']"/>
    /// <exception cref="QueryException">
    /// The text is past a limit, or is no query. With <see cref="MatchMode.Best"/>, any text that has a word is one.
    /// </exception>
    public static QueryReading Read(string text, ElementSet elements, MatchMode match, Element? scope = null)
    {
        if (match == MatchMode.Best)
        {
            return ReadForgivingly(text, elements, scope);
        }

        var query = QueryParser.Parse(text, elements, scope, match);
        return new QueryReading(query, match == MatchMode.Exact ? NoteIgnoredMinus(text, elements) : []);
    }

    private static List<Notice> NoteIgnoredMinus(string text, ElementSet elements)
    {
        if (!text.Contains('-') || !ListTokens(text, elements).Exists(token => token.Kind == TokenKind.Minus))
        {
            return [];
        }

        var message = LocalizableText.Of(
            "In an exact search, a minus before a word is punctuation. To exclude the word, write NOT before it."
        );
        return [new Notice(NoticeCodes.MinusIgnored, message)];
    }

    private static List<Token> ListTokens(string text, ElementSet elements)
    {
        try
        {
            return new QueryLexer(text, elements, readsMinus: true).ReadAll();
        }
        catch (QueryException)
        {
            // What follows a minus is read anew, and may be a mistake that an exact search never sees.
            return [];
        }
    }

    private static QueryReading ReadForgivingly(string text, ElementSet elements, Element? scope)
    {
        Query query;
        try
        {
            query = QueryParser.Parse(text, elements, scope, MatchMode.Best);
        }
        catch (QueryException exception) when (MayBePlainWords(text, scope) && !exception.IsPastLimit)
        {
            var message = LocalizableText.Of(
                "This was searched as plain words, since it is no valid query: {0}",
                (object?)exception.LocalizableMessage ?? exception.Reason
            );
            return new QueryReading(ReadPlainWords(text, scope), [new Notice(NoticeCodes.PlainWords, message)]);
        }

        var notices = OperatorOffers.Find(query).ToList();
        return new QueryReading(DateReadings.Add(query, notices), notices)
        {
            AsPastedTitle = ReadAsPastedTitle(text, scope),
        };
    }

    // What is typed into a box for dates has to be a date.
    private static bool MayBePlainWords(string text, Element? scope) =>
        scope is not { IsDate: true } && WordScanner.HasWords(text);

    private static Query ReadPlainWords(string text, Element? scope)
    {
        var chunks = PlainChunk().Matches(CleanText.ReplaceHarmfulCharacters(text)).Select(match => match.Value);
        return Query.AllOf(chunks.Where(chunk => WordScanner.HasWords(chunk)).Select(ToPhrase));

        Query ToPhrase(string chunk) => new Query.Phrase(scope, WordRuns.Split(chunk)) { UnquotedText = chunk };
    }

    private static PastedTitle? ReadAsPastedTitle(string text, Element? scope)
    {
        var searchesTitles = scope is null || Element.Title.Covers(scope);
        var words = WordRules.Split(text);
        if (!searchesTitles || !words.Exists(word => word is "OR" or "NOT"))
        {
            return null;
        }

        // Asking the archives costs a search, which "cats NOT dogs" is not worth.
        var isInCapitals = !text.Any(char.IsLower);
        var isSentence = words.Exists(word => StopWords.Contains(word, Languages.English));
        if (!isInCapitals && !isSentence)
        {
            return null;
        }

        var title = new Query.Phrase(Element.Title, WordRuns.Split(text));
        return new PastedTitle(title, ReadPlainWords(text, scope));
    }

    // The signs of the query language part plain words as spaces do.
    [GeneratedRegex("""[^\s():"“”„‟]+""")]
    private static partial Regex PlainChunk();
}
