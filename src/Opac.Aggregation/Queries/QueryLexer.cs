using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Cuts a query into tokens, and drops punctuation that stands on its own.</summary>
internal sealed class QueryLexer(string text, ElementSet elements)
{
    public const string Quotes = "\"“”„‟";

    private readonly List<Token> tokens = [];
    private int at;

    public List<Token> ReadAll()
    {
        while (at < text.Length)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
            }
            else if (text[at] is '(' or ')')
            {
                ReadParenthesis();
            }
            else if (PartnerOfQuote(at) is { } partner)
            {
                AddIfItHasWords(new Token(TokenKind.Quoted, text[(at + 1)..partner], at));
                at = partner + 1;
            }
            else if (text[at] == '=' && at + 1 < text.Length && PartnerOfQuote(at + 1) is { } end)
            {
                AddIfItHasWords(new Token(TokenKind.Whole, text[(at + 2)..end], at));
                at = end + 1;
            }
            else
            {
                ReadChunk();
            }
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private bool FollowsScope => tokens is [.., { Kind: TokenKind.Scope }];

    private void ReadParenthesis()
    {
        // "(?)" and "()" in a pasted title are punctuation.
        if (text[at] == ')' && tokens is [.., { Kind: TokenKind.Open }] && tokens is not [.., { Kind: TokenKind.Scope }, _])
        {
            tokens.RemoveAt(tokens.Count - 1);
        }
        else
        {
            tokens.Add(new Token(text[at] == '(' ? TokenKind.Open : TokenKind.Close, text[at].ToString(), at));
        }

        at++;
    }

    private void ReadChunk()
    {
        var start = at;
        do
        {
            at++;
        }
        while (at < text.Length && !char.IsWhiteSpace(text[at]) && text[at] is not ('(' or ')') && PartnerOfQuote(at) is null);

        var chunk = text[start..at];
        var colon = chunk.IndexOf(':');
        var next = at < text.Length ? text[at] : ' ';
        if ((colon > 0 && elements.Find(chunk[..colon]) is { IsDate: true } && chunk[(colon + 1)..] is "<" or "<=" or ">" or ">=")
            || (chunk == ".." && tokens is [.., { Kind: TokenKind.Scope } scope, _] && elements.Find(scope.Text) is { IsDate: true }))
        {
            throw new QueryException(LocalizableText.Of("expected the date without spaces, as in date:>=1969 or date:1960..1969."), start);
        }

        if (colon > 0 && !FollowsScope && elements.Find(chunk[..colon]) is not null
            && (IsSearchable(chunk[(colon + 1)..]) || (chunk[(colon + 1)..] == "=" && Quotes.Contains(next))
                || (colon == chunk.Length - 1 && next != ')' && !char.IsWhiteSpace(next))))
        {
            tokens.Add(new Token(TokenKind.Scope, chunk[..colon], start));
            at = start + colon + 1;
        }
        else if (next == '(' && chunk is "near" or "about" or "like")
        {
            ReadCall(chunk switch { "near" => TokenKind.Near, "about" => TokenKind.About, _ => TokenKind.Like }, start);
        }
        else
        {
            var kind = FollowsScope ? TokenKind.Chunk : chunk switch { "AND" => TokenKind.And, "OR" => TokenKind.Or, "NOT" => TokenKind.Not, _ => TokenKind.Chunk };
            AddIfItHasWords(new Token(kind, chunk, start));
        }
    }

    private void ReadCall(TokenKind kind, int start)
    {
        var (open, depth) = (at, 0);
        do
        {
            if (at == text.Length)
            {
                throw new QueryException(LocalizableText.Of("this '(' is never closed. Expected ')'."), open);
            }

            at = kind != TokenKind.Near ? PartnerOfQuote(at) ?? at : at;
            depth += text[at++] switch { '(' => 1, ')' => -1, _ => 0 };
        }
        while (depth > 0);

        tokens.Add(new Token(kind, text[(open + 1)..(at - 1)], start));
    }

    private void AddIfItHasWords(Token token)
    {
        if (token.Kind is TokenKind.Quoted or TokenKind.Whole ? new WordScanner(token.Text).MoveNext() : IsSearchable(token.Text))
        {
            tokens.Add(token);
        }
        else if (FollowsScope)
        {
            throw new QueryException(LocalizableText.Of("expected a word after '{0}:'.", tokens[^1].Text), token.Index);
        }
    }

    private static bool IsSearchable(string chunk) => chunk == "*" || new WordScanner(chunk).MoveNext();

    private int? PartnerOfQuote(int index) =>
        Quotes.Contains(text[index]) && text.AsSpan(index + 1).IndexOfAny(Quotes) is >= 0 and var distance ? index + 1 + distance : null;
}
