using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using Opac.Targets.Sru;

namespace Opac.Access.Sru.Cql;

/// <summary>Parses CQL 1.2 and 2.0. All Boolean operators have the same precedence, and bind from the left.</summary>
internal sealed partial class CqlParser
{
    private const string SortBy = "sortby";

    private static readonly string[] BooleanOperators = ["and", "or", "not", "prox"];
    private static readonly string[] NamedRelations = ["any", "all", "adj", "within", "encloses", "exact", "scr"];

    private readonly List<Token> tokens;
    private int nextIndex;
    private int depth;

    private CqlParser(List<Token> tokens) => this.tokens = tokens;

    private enum TokenKind
    {
        Word,
        Quoted,
        Sign,
        End,
    }

    private Token Next => tokens[nextIndex];

    private bool IsAtTerm => Next.Kind is TokenKind.Word or TokenKind.Quoted;

    private bool IsAtComparison => Next is { Kind: TokenKind.Sign, Text: not ("(" or ")" or "/") };

    private bool IsAtNamedRelation =>
        IsAtWord(NamedRelations)
        || (Next.Kind == TokenKind.Word && Next.Text.StartsWith("cql.", StringComparison.Ordinal));

    /// <summary>Whether the next token is a word that does not end a clause.</summary>
    private bool IsAtOrdinaryWord => Next.Kind == TokenKind.Word && !IsAtWord(BooleanOperators) && !IsAtWord(SortBy);

    /// <exception cref="SruException">The text is not CQL, or exceeds a limit.</exception>
    public static CqlSortedQuery Parse(string text)
    {
        if (text.Length > Limits.QueryCharacters)
        {
            var message = QueryException.TooLong().Message;
            throw new SruException(SruCode.TooManyCharactersInQuery, message, $"{Limits.QueryCharacters}");
        }

        var tokens = Tokenise(CleanText.ReplaceHarmfulCharacters(text));
        return new CqlParser(tokens).ParseSortedQuery();
    }

    private static List<Token> Tokenise(string text)
    {
        var tokens = new List<Token>();
        foreach (Match match in TokenPattern().Matches(text))
        {
            tokens.Add(ReadToken(match));
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static Token ReadToken(Match match)
    {
        var quoted = match.Groups["quoted"];
        if (quoted.Success)
        {
            return new Token(TokenKind.Quoted, quoted.Value, match.Index);
        }

        if (match.Value == "\"")
        {
            throw new SruException(
                SruCode.InvalidUseOfQuotes,
                $"The quote at position {match.Index + 1} is never closed."
            );
        }

        var kind = match.Groups["word"].Success ? TokenKind.Word : TokenKind.Sign;
        return new Token(kind, match.Value, match.Index);
    }

    [GeneratedRegex(
        """
            "(?<quoted>(?>[^"\\]+|\\.)*)"|<=|>=|<>|==|[()/<>="]|(?<word>[^\s()/<>="]+)
            """,
        RegexOptions.Singleline
    )]
    private static partial Regex TokenPattern();

    private CqlSortedQuery ParseSortedQuery()
    {
        var defaults = new CqlNode.Clause(CqlWriter.ServerChoice, Relation: "=", Modifiers: [], Term: "");
        var query = ParseQuery(defaults);
        var sortKeys = ParseSortKeys();
        if (Next.Kind != TokenKind.End)
        {
            throw Expected("a Boolean operator, or the end");
        }

        return new CqlSortedQuery(query, sortKeys);
    }

    /// <param name="defaults">
    /// The index and relation for terms that have none. Inside parentheses after a relation, as in
    /// <c>title = (sun or moon)</c>, they are those before the parentheses.
    /// </param>
    private CqlNode ParseQuery(CqlNode.Clause defaults)
    {
        var query = ParseOperand(defaults);
        while (IsAtWord(BooleanOperators))
        {
            var booleanOperator = Take().ToLowerInvariant();
            var modifiers = ParseModifiers();
            var right = ParseOperand(defaults);
            query = new CqlNode.Triple(booleanOperator, modifiers, query, right);
        }

        return query;
    }

    private CqlNode ParseOperand(CqlNode.Clause defaults)
    {
        if (IsAtSign("(") || IsAtSign(">"))
        {
            return ParseNested(defaults);
        }

        // Only what follows these words tells whether they are an index or a term. As in other parsers, bare words in
        // a row are one term.
        var words = new List<string> { TakeTerm("a term or an index") };
        while (IsAtOrdinaryWord && !IsAtNamedRelation)
        {
            words.Add(Take());
        }

        if (IsAtComparison || (words.Count == 1 && IsAtNamedRelation))
        {
            return ParseRestOfClause(index: string.Join(' ', words));
        }

        // After several words, a word such as "all" belongs to the term.
        while (IsAtNamedRelation)
        {
            words.Add(Take());
        }

        return defaults with
        {
            Term = string.Join(' ', words),
        };
    }

    private CqlNode ParseRestOfClause(string index)
    {
        var relation = Take();
        var clause = new CqlNode.Clause(index, relation, ParseModifiers(), Term: "");
        if (IsAtSign("("))
        {
            return ParseNested(defaults: clause);
        }

        return clause with
        {
            Term = ParseSearchTerm(),
        };
    }

    /// <summary>Parses a quoted term, or bare words in a row.</summary>
    private string ParseSearchTerm()
    {
        var isBare = Next.Kind == TokenKind.Word;
        var words = new List<string> { TakeTerm("a term") };
        while (isBare && IsAtOrdinaryWord)
        {
            words.Add(Take());
        }

        return string.Join(' ', words);
    }

    /// <summary>Parses a query in parentheses or after a prefix assignment. Either counts as a level.</summary>
    private CqlNode ParseNested(CqlNode.Clause defaults)
    {
        depth++;
        if (depth > Limits.QueryLevels)
        {
            var message = $"The query is nested deeper than the limit of {Limits.QueryLevels} levels.";
            throw new SruException(SruCode.InvalidUseOfParentheses, message);
        }

        var opening = Take();
        var query = opening == "(" ? ParseRestOfGroup(defaults) : ParseRestOfPrefixedQuery(defaults);
        depth--;
        return query;
    }

    private CqlNode ParseRestOfGroup(CqlNode.Clause defaults)
    {
        var query = ParseQuery(defaults);
        if (!TryTakeSign(")"))
        {
            throw Expected("')'");
        }

        return query;
    }

    private CqlNode ParseRestOfPrefixedQuery(CqlNode.Clause defaults)
    {
        var prefix = ParsePrefix();
        var query = ParseQuery(defaults);
        return query with { Prefixes = [prefix, .. query.Prefixes] };
    }

    private CqlPrefix ParsePrefix()
    {
        var nameOrIdentifier = TakeTerm("a context set");
        if (TryTakeSign("="))
        {
            return new CqlPrefix(nameOrIdentifier, TakeTerm("a context set"));
        }

        return new CqlPrefix(Name: null, nameOrIdentifier);
    }

    private List<CqlSortKey> ParseSortKeys()
    {
        var keys = new List<CqlSortKey>();
        if (!IsAtWord(SortBy))
        {
            return keys;
        }

        Take();
        do
        {
            var index = TakeTerm("an index to sort by");
            keys.Add(new CqlSortKey(index, ParseModifiers()));
        } while (IsAtTerm);

        return keys;
    }

    private List<CqlModifier> ParseModifiers()
    {
        var modifiers = new List<CqlModifier>();
        while (TryTakeSign("/"))
        {
            modifiers.Add(ParseModifier());
        }

        return modifiers;
    }

    private CqlModifier ParseModifier()
    {
        var name = TakeTerm("a modifier").ToLowerInvariant();
        if (!IsAtComparison)
        {
            return new CqlModifier(name);
        }

        var comparison = Take();
        return new CqlModifier(name, comparison, TakeTerm("the modifier's value"));
    }

    private bool IsAtWord(params ReadOnlySpan<string> words) =>
        Next.Kind == TokenKind.Word && words.Contains(Next.Text, StringComparer.OrdinalIgnoreCase);

    private bool IsAtSign(string sign) => Next.Kind == TokenKind.Sign && Next.Text == sign;

    /// <summary>Moves past the next token, and returns its text.</summary>
    private string Take()
    {
        var text = Next.Text;
        nextIndex++;
        return text;
    }

    /// <param name="description">What the error says was expected, if no word or quoted string follows.</param>
    private string TakeTerm(string description)
    {
        if (!IsAtTerm)
        {
            throw Expected(description);
        }

        return Take();
    }

    private bool TryTakeSign(string sign)
    {
        if (!IsAtSign(sign))
        {
            return false;
        }

        nextIndex++;
        return true;
    }

    private SruException Expected(string description)
    {
        var position = Next.Offset + 1;
        var message = $"Query syntax error at position {position}: expected {description}.";
        return new SruException(SruCode.QuerySyntaxError, message, $"{position}");
    }

    /// <param name="Offset">Where the token starts in the query, counted from 0.</param>
    private readonly record struct Token(TokenKind Kind, string Text, int Offset);
}
