using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads the query language. NOT binds tightest, then AND, then OR.</summary>
internal sealed class QueryParser
{
    private readonly List<Token> tokens;
    private readonly ElementSet elements;
    private int next;
    private int level;

    private QueryParser(string text, ElementSet elements)
    {
        this.elements = elements;
        tokens = new QueryLexer(CleanText.KeepingPositions(text), elements).ReadAll();
    }

    private Token Next => tokens[next];

    /// <param name="scope">The element to search where the text names none, as when a form has a list of fields.</param>
    /// <exception cref="QueryException">The text is no query, or is past a limit.</exception>
    public static Query Parse(string text, ElementSet elements, Element? scope = null)
    {
        if (text.Length > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        var parser = new QueryParser(text, elements);
        var query = parser.ParseOr(scope);
        return parser.Next.Kind == TokenKind.End ? query : throw parser.UnopenedParenthesis();
    }

    private Query ParseOr(Element? scope)
    {
        var parts = new List<Query> { ParseAnd(scope) };
        while (Take(TokenKind.Or))
        {
            parts.Add(ParseAnd(scope));
        }

        return Query.AnyOf(parts);
    }

    // "a AND b NOT c NOT d" becomes "(a AND b) NOT (c OR d)": the same records, and a long chain adds no depth.
    private Query ParseAnd(Element? scope)
    {
        var (wanted, unwanted) = (new List<Query> { ParseOperand(scope) }, new List<Query>());
        while (Next.Kind is not (TokenKind.Or or TokenKind.Close or TokenKind.End))
        {
            Take(TokenKind.And);
            (Take(TokenKind.Not) ? unwanted : wanted).Add(ParseOperand(scope));
        }

        return unwanted.Count == 0 ? Query.AllOf(wanted) : new Query.AndNot(Query.AllOf(wanted), Query.AnyOf(unwanted));
    }

    private Query ParseOperand(Element? scope)
    {
        var token = Next;
        if (token.Kind is TokenKind.And or TokenKind.Or or TokenKind.Not or TokenKind.Close or TokenKind.End)
        {
            throw MissingOperand();
        }

        next++;
        return token.Kind switch
        {
            TokenKind.Scope => ParseOperand(elements.Find(token.Text)),
            TokenKind.Open => ParseGroup(token, scope),
            TokenKind.Near => QueryLeaves.Near(token, scope),
            TokenKind.About when scope is not { IsDate: true } => QueryLeaves.About(token, scope),
            TokenKind.Like when scope is not { IsDate: true } => QueryLeaves.Like(token, scope),
            _ when scope is { IsDate: true } => QueryLeaves.Date(scope, token.Text, token.Index),
            TokenKind.Whole when scope is not null => QueryLeaves.Whole(scope, token.Text, token.Index),
            TokenKind.Quoted or TokenKind.Whole => QueryLeaves.Phrase(scope, WordRules.Split(token.Text).Select(word => new SearchWord(word))),
            _ when token.Text == "*" => QueryLeaves.Present(scope),
            _ => QueryLeaves.Phrase(scope, QueryLeaves.WordsOfChunk(token.Text)),
        };
    }

    private Query ParseGroup(Token open, Element? scope)
    {
        if (++level > Limits.QueryLevels)
        {
            throw new QueryException(LocalizableText.Of("the query is nested deeper than the limit of {0} levels.", Limits.QueryLevels), open.Index);
        }

        var query = Next.Kind == TokenKind.End ? null : ParseOr(scope);
        level--;
        return query is not null && Take(TokenKind.Close) ? query : throw new QueryException(LocalizableText.Of("this '(' is never closed. Expected ')'."), open.Index);
    }

    private QueryException MissingOperand()
    {
        var previous = next == 0 ? (Token?)null : tokens[next - 1];
        return (previous?.Kind, Next.Kind) switch
        {
            (null, TokenKind.End) => new QueryException(LocalizableText.Of("there is nothing to search for. Expected a word, or * for every record."), 0),
            (null, TokenKind.Close) => UnopenedParenthesis(),
            (null or TokenKind.Open or TokenKind.Or, TokenKind.Not) =>
                new QueryException(LocalizableText.Of("NOT needs a left side, as in 'news NOT sport' or '* NOT sport'. Expected a word, a phrase or '(' before it."), Next.Index),
            (null or TokenKind.Open, TokenKind.And or TokenKind.Or) => new QueryException(LocalizableText.Of("expected a word, a phrase or '(' before {0}.", Next.Text), Next.Index),
            _ => new QueryException(LocalizableText.Of("expected a word, a phrase or '(' after '{0}'.", previous?.Text), Next.Index),
        };
    }

    private QueryException UnopenedParenthesis() => new(LocalizableText.Of("this ')' closes nothing. Expected a '(' before it."), Next.Index);

    private bool Take(TokenKind kind)
    {
        var found = Next.Kind == kind;
        next += found ? 1 : 0;
        return found;
    }
}
