using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Reads the arguments of the query language's functions: <c>about(…)</c>, <c>like(…)</c> and <c>near(…)</c>. Each
/// method throws a <see cref="QueryException"/> for arguments that it cannot read.
/// </summary>
internal static partial class QueryFunctionParser
{
    private const int MinNearWords = 2;

    // QueryPrinter writes this many decimals, so a printed threshold parses back to the same number.
    private const int ThresholdDecimals = 6;

    private static readonly LocalizableText NearExample = LocalizableText.Of(
        "as in near((moon, landing), 4) or near((moon, landing), 4, true)."
    );

    /// <summary>Reads <c>about(drought)</c>.</summary>
    public static Query.About ParseAbout(Token token, Element? scope)
    {
        var concept = Unquote(token.Text).Trim();
        if (!WordScanner.HasWords(concept))
        {
            throw new QueryException(LocalizableText.Of("expected a concept, as in about(drought)."), token.Index);
        }

        return new Query.About(scope, concept) { Index = token.Index };
    }

    /// <summary>Reads <c>like("storm at sea", 0.3)</c>, in which the threshold is optional.</summary>
    public static Query.Like ParseLike(Token token, Element? scope)
    {
        var thresholdMatch = TrailingThreshold().Match(token.Text);
        var text = CleanText.Of(Unquote(token.Text[..^thresholdMatch.Length]));
        var threshold = ReadThreshold(thresholdMatch);
        if (WordScanner.HasWords(text) && threshold is > 0 and <= 1)
        {
            return new Query.Like(scope, text, threshold);
        }

        throw new QueryException(
            LocalizableText.Of(
                "expected a text and a likeness above 0 and up to 1, as in like(\"storm at sea\", 0.3)."
            ),
            token.Index + "like(".Length + thresholdMatch.Index
        );
    }

    /// <summary>Reads <c>near((moon, landing), 4, true)</c>, in which the last argument is optional.</summary>
    public static Query ParseNear(Token token, Element? scope)
    {
        var argumentsIndex = token.Index + "near(".Length;
        var arguments = MatchNearArguments(token.Text, argumentsIndex);

        var wordList = arguments.Groups["words"];
        var terms = ParseNearTerms(wordList.Value, argumentsIndex + wordList.Index);
        if (terms.Count < MinNearWords || terms.Sum(words => words.Count) > Limits.NearWords)
        {
            throw new QueryException(
                LocalizableText.Of("expected from 2 words up to the limit of {0}, {1}", Limits.NearWords, NearExample),
                argumentsIndex
            );
        }

        if (!int.TryParse(arguments.Groups["distance"].ValueSpan, CultureInfo.InvariantCulture, out var distance))
        {
            // The pattern admits only digits, so the number is too large, and any distance will do.
            distance = int.MaxValue;
        }

        return QueryLeaves.Near(scope, terms, distance, ordered: arguments.Groups["ordered"].Success);
    }

    private static string Unquote(string argument) => argument.Trim().Trim([.. QueryLexer.Quotes]);

    private static double ReadThreshold(Match match)
    {
        if (!match.Success)
        {
            return Query.Like.DefaultThreshold;
        }

        var threshold = double.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        return Math.Round(threshold, ThresholdDecimals);
    }

    /// <param name="index">Where the arguments start in the query, for the error.</param>
    private static Match MatchNearArguments(string arguments, int index)
    {
        var match = NearArguments().Match(arguments);
        if (!match.Groups["words"].Success)
        {
            var reason = LocalizableText.Of("expected the words in parentheses of their own, {0}", NearExample);
            throw new QueryException(reason, index);
        }

        if (!match.Groups["distance"].Success)
        {
            var reason = LocalizableText.Of("expected a comma and a number of words, {0}", NearExample);
            throw new QueryException(reason, index + match.Length);
        }

        if (match.Length < arguments.Length)
        {
            var reason = LocalizableText.Of("expected ')', or a comma and true or false, {0}", NearExample);
            throw new QueryException(reason, index + match.Length);
        }

        return match;
    }

    /// <param name="listIndex">Where the list starts in the query, for the error.</param>
    private static List<List<SearchWord>> ParseNearTerms(string list, int listIndex)
    {
        var terms = new List<List<SearchWord>>();
        var itemIndex = listIndex;
        foreach (var item in list.Split(','))
        {
            var itemWords = ChunkParser.ParsePatterns(item.Trim()) ?? ChunkParser.ParseWords(item.Trim());
            if (WordRuns.Join(itemWords).Count != 1)
            {
                var reason = LocalizableText.Of("expected one word between the commas, {0}", NearExample);
                throw new QueryException(reason, itemIndex);
            }

            terms.Add(itemWords);
            itemIndex += item.Length + ",".Length;
        }

        return terms;
    }

    // Matches a comma and a decimal number at the end of the arguments.
    [GeneratedRegex(@",\s*(?<number>-?([0-9]+(\.[0-9]*)?|\.[0-9]+))\s*$", RegexOptions.RightToLeft)]
    private static partial Regex TrailingThreshold();

    // Every argument is optional here, so that the length of the match shows where the first error is.
    [GeneratedRegex(
        """
            ^\s*
            (?: \( (?<words>[^()]*) \) \s*
                (?: , \s* (?<distance>[0-9]+) \s*
                    (?: , \s* (?:(?<ordered>true)|false) \s* )?
                )?
            )?
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NearArguments();
}
