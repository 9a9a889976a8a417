using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Cuts a query into tokens, and drops punctuation that stands on its own.</summary>
/// <param name="readsMinus">Whether a minus before a word means NOT. Otherwise it is punctuation.</param>
internal sealed class QueryLexer(string text, ElementSet elements, bool readsMinus = false)
{
    /// <summary>The straight and the typographic double quotes. Any of them closes any other.</summary>
    public const string Quotes = "\"“”„‟";

    private readonly List<Token> tokens = [];
    private int position;

    private bool IsAtEnd => position >= text.Length;

    // The end of the text counts as a space.
    private char CurrentCharacter => IsAtEnd ? ' ' : text[position];

    private bool IsAfterScope => tokens is [.., { Kind: TokenKind.Scope }];

    /// <summary>Returns the tokens of the text, of which the last is always <see cref="TokenKind.End"/>.</summary>
    /// <exception cref="QueryException">A function is not closed, or an element is not followed by a value.</exception>
    public List<Token> ReadAll()
    {
        while (!IsAtEnd)
        {
            ReadNext();
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private void ReadNext()
    {
        if (char.IsWhiteSpace(CurrentCharacter))
        {
            position++;
        }
        else if (CurrentCharacter == '(')
        {
            tokens.Add(new Token(TokenKind.Open, "(", position));
            position++;
        }
        else if (CurrentCharacter == ')')
        {
            ReadClosingParenthesis();
        }
        else if (readsMinus && IsAtMinus())
        {
            tokens.Add(new Token(TokenKind.Minus, "-", position));
            position++;
        }
        else if (FindClosingQuote(position) is { } phraseEnd)
        {
            ReadQuoted(TokenKind.Quoted, position, phraseEnd);
        }
        else if (CurrentCharacter == '=' && FindClosingQuote(position + 1) is { } valueEnd)
        {
            ReadQuoted(TokenKind.Whole, position + 1, valueEnd);
        }
        else
        {
            ReadChunk();
        }
    }

    private bool IsAtMinus()
    {
        var startsChunk = position == 0 || char.IsWhiteSpace(text[position - 1]) || text[position - 1] == '(';
        if (CurrentCharacter != '-' || !startsChunk || position + 1 == text.Length)
        {
            return false;
        }

        var next = text[position + 1];
        var startsOperand = char.IsLetter(next) || next is '(' or '$' || FindClosingQuote(position + 1) is not null;
        return tokens is not [.., { Kind: TokenKind.Not }] && (startsOperand || IsAtExcludedNumber());
    }

    // "apollo -13" and "news -1969 moon" exclude a number, but "-40" and "winter -5 degrees" ask for a negative one.
    private bool IsAtExcludedNumber()
    {
        const int MinYearDigits = 4;

        var rest = text.AsSpan(position + 1).TrimEnd();
        var digitCount = rest.IndexOfAnyExceptInRange('0', '9');
        var endsQuery = digitCount < 0 && !rest.IsEmpty;
        var followsOperand = tokens is [.., { Kind: TokenKind.Chunk or TokenKind.Quoted or TokenKind.Close }];
        return followsOperand && (endsQuery || digitCount >= MinYearDigits);
    }

    private void ReadClosingParenthesis()
    {
        // "(?)" and "()" in a pasted title are punctuation. After an element, they stay so that the parser reports
        // them.
        var isEmptyGroup = tokens is [.., { Kind: TokenKind.Open }];
        if (isEmptyGroup && FindScopeOfLastToken() is null)
        {
            tokens.RemoveAt(tokens.Count - 1);
        }
        else
        {
            tokens.Add(new Token(TokenKind.Close, ")", position));
        }

        position++;
    }

    private void ReadQuoted(TokenKind kind, int openingQuote, int closingQuote)
    {
        var content = text[(openingQuote + 1)..closingQuote];
        AddIfSearchable(new Token(kind, content, position));
        position = closingQuote + 1;
    }

    /// <summary>Reads what was typed without a space: an element's name, a function, an operator or words.</summary>
    private void ReadChunk()
    {
        var start = position;
        do
        {
            position++;
        } while (!IsAtEndOfChunk());

        var chunk = text[start..position];
        if (IsDateComparisonWithoutDate(chunk) || IsDetachedRangeOperator(chunk))
        {
            var reason = LocalizableText.Of("expected the date without spaces, as in date:>=1969 or date:1960..1969.");
            throw new QueryException(reason, start);
        }

        if (FindScopeName(chunk) is { } scopeName)
        {
            // What follows the colon is read again, as a token of its own.
            tokens.Add(new Token(TokenKind.Scope, scopeName, start));
            position = start + scopeName.Length + ":".Length;
        }
        else if (CurrentCharacter == '(' && FindFunctionKind(chunk) is { } function)
        {
            ReadFunction(function, start);
        }
        else
        {
            // In "title:AND", the word is no operator.
            var isOperand = IsAfterScope || tokens is [.., { Kind: TokenKind.Minus }];
            var kind = isOperand ? TokenKind.Chunk : ClassifyChunk(chunk);
            AddIfSearchable(new Token(kind, chunk, start));
        }
    }

    private bool IsAtEndOfChunk() =>
        char.IsWhiteSpace(CurrentCharacter) || CurrentCharacter is '(' or ')' || FindClosingQuote(position) is not null;

    // This finds the "date:>=" of "date:>= 1969".
    private bool IsDateComparisonWithoutDate(string chunk)
    {
        var colon = chunk.IndexOf(':');
        return colon > 0 && IsDateElement(chunk[..colon]) && chunk[(colon + 1)..] is "<" or "<=" or ">" or ">=";
    }

    // This finds the ".." of "date:1960 .. 1969".
    private bool IsDetachedRangeOperator(string chunk) =>
        chunk == ".." && FindScopeOfLastToken() is { } scope && IsDateElement(scope.Text);

    private bool IsDateElement(string name) => elements.Find(name) is { IsDate: true };

    private Token? FindScopeOfLastToken() => tokens is [.., { Kind: TokenKind.Scope } scope, _] ? scope : null;

    /// <summary>
    /// Returns the element's name with which the chunk just read starts, or null if it has none. A name counts only if
    /// a value follows its colon directly, so a pasted "Subject: drought" is two words.
    /// </summary>
    private string? FindScopeName(string chunk)
    {
        var colon = chunk.IndexOf(':');
        if (colon <= 0 || IsAfterScope)
        {
            return null;
        }

        var name = chunk[..colon];
        if (elements.Find(name) is null)
        {
            return null;
        }

        // A chunk ends before a quote or a parenthesis, with which the value may start.
        var afterColon = chunk[(colon + 1)..];
        var hasValue = afterColon switch
        {
            "" => CurrentCharacter != ')' && !char.IsWhiteSpace(CurrentCharacter),
            "=" => Quotes.Contains(CurrentCharacter),
            _ => IsSearchableChunk(afterColon),
        };
        return hasValue ? name : null;
    }

    private static TokenKind? FindFunctionKind(string chunk) =>
        chunk switch
        {
            "near" => TokenKind.Near,
            "about" => TokenKind.About,
            "like" => TokenKind.Like,
            _ => null,
        };

    private static TokenKind ClassifyChunk(string chunk) =>
        chunk switch
        {
            "AND" => TokenKind.And,
            "OR" => TokenKind.Or,
            "NOT" => TokenKind.Not,
            _ => TokenKind.Chunk,
        };

    /// <summary>Reads from a function's opening parenthesis to the one that closes it.</summary>
    /// <param name="start">Where the function's name starts.</param>
    private void ReadFunction(TokenKind kind, int start)
    {
        var opening = position;
        var depth = 0;
        do
        {
            if (IsAtEnd)
            {
                throw QueryException.UnclosedParenthesis(opening);
            }

            if (CurrentCharacter == '(')
            {
                depth++;
            }
            else if (CurrentCharacter == ')')
            {
                depth--;
            }
            else if (kind != TokenKind.Near && FindClosingQuote(position) is { } closingQuote)
            {
                // Parentheses inside a quoted argument are part of its text.
                position = closingQuote;
            }

            position++;
        } while (depth > 0);

        var arguments = text[(opening + 1)..(position - 1)];
        tokens.Add(new Token(kind, arguments, start));
    }

    private void AddIfSearchable(Token token)
    {
        var isQuoted = token.Kind is TokenKind.Quoted or TokenKind.Whole;
        var isSearchable = isQuoted ? WordScanner.HasWords(token.Text) : IsSearchableChunk(token.Text);
        if (isSearchable)
        {
            tokens.Add(token);
        }
        else if (IsAfterScope)
        {
            throw new QueryException(LocalizableText.Of("expected a word after '{0}:'.", tokens[^1].Text), token.Index);
        }
    }

    private static bool IsSearchableChunk(string chunk) => chunk == "*" || WordScanner.HasWords(chunk);

    /// <summary>
    /// Returns the index of the quote that closes the one at <paramref name="index"/>. It is null if there is no quote
    /// there, or if none closes it, which makes it mere punctuation.
    /// </summary>
    private int? FindClosingQuote(int index)
    {
        if (index >= text.Length || !Quotes.Contains(text[index]))
        {
            return null;
        }

        var contentStart = index + 1;
        var contentLength = text.AsSpan(contentStart).IndexOfAny(Quotes);
        return contentLength < 0 ? null : contentStart + contentLength;
    }
}
