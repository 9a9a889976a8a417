using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads the query language by recursive descent. NOT binds tightest, then AND, then OR.</summary>
internal sealed class QueryParser
{
    private readonly List<Token> tokens;
    private readonly ElementSet elements;
    private int nextIndex;
    private int depth;

    private QueryParser(List<Token> tokens, ElementSet elements)
    {
        this.tokens = tokens;
        this.elements = elements;
    }

    private Token Next => tokens[nextIndex];

    /// <summary>Turns the text of a query into its tree.</summary>
    /// <param name="scope">
    /// The element to search where the text names none, as when a form has a list of fields.
    /// </param>
    /// <param name="match">Unless it is exact, a minus before a word means NOT.</param>
    /// <exception cref="QueryException">The text is no query, or is past a limit.</exception>
    public static Query Parse(
        string text,
        ElementSet elements,
        Element? scope = null,
        MatchMode match = MatchMode.Exact
    )
    {
        if (text.Length > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        var cleanText = CleanText.ReplaceHarmfulCharacters(text);
        var tokens = new QueryLexer(cleanText, elements, readsMinus: match != MatchMode.Exact).ReadAll();
        var parser = new QueryParser(tokens, elements);
        var query = parser.ParseOr(scope);
        if (parser.Next.Kind != TokenKind.End)
        {
            throw parser.UnopenedParenthesisError();
        }

        if (Wildcards.AreTooManyIn(query))
        {
            throw QueryException.TooManyPatterns();
        }

        return query;
    }

    private Query ParseOr(Element? scope)
    {
        List<Query> parts = [ParseAnd(scope)];
        while (TrySkip(TokenKind.Or))
        {
            parts.Add(ParseAnd(scope));
        }

        return Query.AnyOf(parts);
    }

    // "a AND b NOT c NOT d" becomes "(a AND b) NOT (c OR d)". That finds the same records, and a long chain adds no
    // depth.
    private Query ParseAnd(Element? scope)
    {
        List<Query> wanted = Next.Kind == TokenKind.Minus ? [] : [ParseOperand(scope)];
        List<Query> unwanted = [];
        while (Next.Kind is not (TokenKind.Or or TokenKind.Close or TokenKind.End))
        {
            // AND may be left out, both between operands and before NOT.
            TrySkip(TokenKind.And);
            if (TrySkip(TokenKind.Not) || TrySkip(TokenKind.Minus))
            {
                unwanted.Add(ParseOperand(scope));
            }
            else
            {
                wanted.Add(ParseOperand(scope));
            }
        }

        var allWanted = wanted.Count == 0 ? new Query.Everything() : Query.AllOf(wanted);
        return unwanted.Count == 0 ? allWanted : new Query.AndNot(allWanted, Query.AnyOf(unwanted));
    }

    private Query ParseOperand(Element? scope)
    {
        var token = Next;
        if (token.IsOperator || token.Kind is TokenKind.Close or TokenKind.End)
        {
            throw MissingOperandError();
        }

        nextIndex++;
        return token.Kind switch
        {
            TokenKind.Scope => ParseOperand(elements.Find(token.Text)),
            TokenKind.Open => ParseGroup(token, scope),
            _ => ParseLeaf(token, scope),
        };
    }

    private Query ParseGroup(Token opening, Element? scope)
    {
        depth++;
        if (depth > Limits.QueryLevels)
        {
            throw new QueryException(
                LocalizableText.Of("the query is nested deeper than the limit of {0} levels.", Limits.QueryLevels),
                opening.Index
            )
            {
                IsPastLimit = true,
            };
        }

        if (Next.Kind == TokenKind.End)
        {
            throw QueryException.UnclosedParenthesis(opening.Index);
        }

        var query = ParseOr(scope);
        if (!TrySkip(TokenKind.Close))
        {
            throw QueryException.UnclosedParenthesis(opening.Index);
        }

        depth--;
        return query;
    }

    private static Query ParseLeaf(Token token, Element? scope)
    {
        // In a date element, everything but near(…) is read as a date.
        if (scope is { IsDate: true } && token.Kind != TokenKind.Near)
        {
            return QueryLeaves.Date(scope, token.Text, token.Index);
        }

        var mayBeTime = scope is not null && token.Kind == TokenKind.Chunk;
        if (mayBeTime && RunningTimeParser.Parse(scope!, token.Text, token.Index) is { } timed)
        {
            return timed;
        }

        return token.Kind switch
        {
            TokenKind.Near => QueryFunctionParser.ParseNear(token, scope),
            TokenKind.About => QueryFunctionParser.ParseAbout(token, scope),
            TokenKind.Like => QueryFunctionParser.ParseLike(token, scope),
            TokenKind.Whole when scope is not null => QueryLeaves.Whole(scope, token.Text, token.Index),
            TokenKind.Quoted or TokenKind.Whole => ParseQuotedPhrase(token.Text, scope),
            _ when token.Text == "*" => QueryLeaves.Present(scope),
            _ => QueryLeaves.Chunk(scope, token.Text),
        };
    }

    // Inside quotes, "$" and "*" are mere punctuation.
    private static Query.Phrase ParseQuotedPhrase(string text, Element? scope)
    {
        var phrase = QueryLeaves.Phrase(scope, WordRuns.Split(text));
        return new Query.Phrase(scope, phrase.Words) { IsQuoted = true };
    }

    private bool TrySkip(TokenKind kind)
    {
        if (Next.Kind != kind)
        {
            return false;
        }

        nextIndex++;
        return true;
    }

    /// <summary>Explains why the next token cannot stand where an operand is expected.</summary>
    private QueryException MissingOperandError()
    {
        Token? previous = nextIndex == 0 ? null : tokens[nextIndex - 1];
        if (previous is null && Next.Kind == TokenKind.End)
        {
            var reason = LocalizableText.Of("there is nothing to search for. Expected a word, or * for every record.");
            return new QueryException(reason, index: 0);
        }

        if (previous is null && Next.Kind == TokenKind.Close)
        {
            return UnopenedParenthesisError();
        }

        var isAtStartOfGroup = previous is null or { Kind: TokenKind.Open };
        if (Next.Kind == TokenKind.Not && (isAtStartOfGroup || previous?.Kind == TokenKind.Or))
        {
            return ErrorAtNextToken(
                LocalizableText.Of(
                    "NOT needs a left side, as in 'news NOT sport' or '* NOT sport'. Expected a word, a phrase or '(' before it."
                )
            );
        }

        if (isAtStartOfGroup && Next.Kind is TokenKind.And or TokenKind.Or)
        {
            return ErrorAtNextToken(LocalizableText.Of("expected a word, a phrase or '(' before {0}.", Next.Text));
        }

        return ErrorAtNextToken(LocalizableText.Of("expected a word, a phrase or '(' after '{0}'.", previous?.Text));
    }

    private QueryException UnopenedParenthesisError() =>
        ErrorAtNextToken(LocalizableText.Of("this ')' closes nothing. Expected a '(' before it."));

    private QueryException ErrorAtNextToken(LocalizableText reason) => new(reason, Next.Index);
}
