namespace Opac.Aggregation.Queries;

internal readonly record struct Token(TokenKind Kind, string Text, int Index);
