namespace Opac.Aggregation.Queries;

/// <summary>One piece of a query's text, as the <see cref="QueryLexer"/> cuts it.</summary>
/// <param name="Index">Where the token starts in the query, counted from 0.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Index)
{
    public bool IsOperator => Kind is TokenKind.And or TokenKind.Or or TokenKind.Not or TokenKind.Minus;
}
