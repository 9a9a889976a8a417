using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using Opac.Targets.Sru;

namespace Opac.Access.Sru.Cql;

/// <summary>Reads CQL 1.2 and 2.0. The Boolean operators bind alike, from the left.</summary>
internal sealed partial class CqlParser
{
    private static readonly string[] Booleans = ["and", "or", "not", "prox"];
    private static readonly string[] NamedRelations = ["any", "all", "adj", "within", "encloses", "exact", "scr"];

    private readonly List<(string Text, int Index, Kind Kind)> tokens = [];
    private int next;
    private int level;

    private CqlParser(string text)
    {
        foreach (Match token in Tokens().Matches(text))
        {
            tokens.Add(token.Groups["quoted"].Success ? (token.Groups["quoted"].Value, token.Index, Kind.Quoted)
                : token.Value == "\"" ? throw new SruException(14, $"The quote at position {token.Index + 1} is never closed.")
                : (token.Value, token.Index, token.Groups["word"].Success ? Kind.Word : Kind.Sign));
        }

        tokens.Add(("", text.Length, Kind.End));
    }

    private enum Kind
    {
        Word,
        Quoted,
        Sign,
        End,
    }

    private (string Text, int Index, Kind Kind) Next => tokens[next];

    private bool IsAtComparison => Next is { Kind: Kind.Sign, Text: not ("(" or ")" or "/") };

    /// <exception cref="SruException">It is no CQL, or is past a limit.</exception>
    public static (CqlNode Query, List<CqlSortKey> SortKeys) Parse(string text)
    {
        var parser = text.Length <= Limits.QueryCharacters ? new CqlParser(CleanText.ReplaceHarmfulCharacters(text))
            : throw new SruException(12, QueryException.TooLong().Message, $"{Limits.QueryCharacters}");
        var (query, keys) = (parser.ParseQuery(new CqlNode.Clause(CqlWriter.ServerChoice, "=", [], "")), new List<CqlSortKey>());
        for (var hasKey = parser.TakeWord("sortby") is not null; hasKey; hasKey = parser.Next.Kind is Kind.Word or Kind.Quoted)
        {
            keys.Add(new CqlSortKey(parser.Term("an index to sort by"), parser.Modifiers()));
        }

        return parser.Next.Kind == Kind.End ? (query, keys) : throw parser.Expected("a Boolean operator, or the end");
    }

    [GeneratedRegex("""
        "(?<quoted>(?>[^"\\]+|\\.)*)"|<=|>=|<>|==|[()/<>="]|(?<word>[^\s()/<>="]+)
        """, RegexOptions.Singleline)]
    private static partial Regex Tokens();

    // Inside parentheses after a relation, the terms keep that index and relation.
    private CqlNode ParseQuery(CqlNode.Clause scope)
    {
        var query = ParseOperand(scope);
        while (TakeWord(Booleans) is { } name)
        {
            query = new CqlNode.Triple(name.ToLowerInvariant(), Modifiers(), query, ParseOperand(scope));
        }

        return query;
    }

    private CqlNode ParseOperand(CqlNode.Clause scope)
    {
        if (Next is { Kind: Kind.Sign, Text: "(" or ">" })
        {
            return ParseNested(scope);
        }

        var words = new List<string> { Term("a term or an index") };
        while (Next.Kind == Kind.Word && !IsAtRelation() && !Booleans.Append("sortby").Contains(Next.Text, StringComparer.OrdinalIgnoreCase))
        {
            // As other parsers do, bare words in a row are one term.
            words.Add(tokens[next++].Text);
        }

        if (!IsAtComparison && !(words.Count == 1 && IsAtRelation()))
        {
            while (words.Count > 1 && IsAtRelation())
            {
                words.Add(tokens[next++].Text);
            }

            return scope with { Term = string.Join(' ', words) };
        }

        var relation = new CqlNode.Clause(string.Join(' ', words), tokens[next++].Text, Modifiers(), "");
        return Next is { Kind: Kind.Sign, Text: "(" } ? ParseNested(relation) : relation with { Term = TermOfWords() };
    }

    private CqlNode ParseNested(CqlNode.Clause scope)
    {
        if (++level > Limits.QueryLevels)
        {
            throw new SruException(13, $"The query is nested deeper than the limit of {Limits.QueryLevels} levels.");
        }

        var isGroup = tokens[next++].Text == "(";
        var first = isGroup ? null : Term("a context set");
        CqlPrefix[] prefixes = first is null ? [] : [TakeSign("=") ? new CqlPrefix(first, Term("a context set")) : new CqlPrefix(null, first)];
        var query = ParseQuery(scope);
        level--;
        return !isGroup || TakeSign(")") ? query with { Prefixes = [.. prefixes, .. query.Prefixes] } : throw Expected("')'");
    }

    private bool IsAtRelation() => Next.Kind == Kind.Word && (NamedRelations.Contains(Next.Text, StringComparer.OrdinalIgnoreCase) || Next.Text.StartsWith("cql.", StringComparison.Ordinal));

    private string TermOfWords()
    {
        var (isBare, words) = (Next.Kind == Kind.Word, new List<string> { Term("a term") });
        while (isBare && Next.Kind == Kind.Word && !Booleans.Append("sortby").Contains(Next.Text, StringComparer.OrdinalIgnoreCase))
        {
            words.Add(tokens[next++].Text);
        }

        return string.Join(' ', words);
    }

    private List<CqlModifier> Modifiers()
    {
        var modifiers = new List<CqlModifier>();
        while (TakeSign("/"))
        {
            var name = Term("a modifier").ToLowerInvariant();
            modifiers.Add(IsAtComparison ? new CqlModifier(name, tokens[next++].Text, Term("the modifier's value")) : new CqlModifier(name));
        }

        return modifiers;
    }

    private string Term(string wanted) => Next.Kind is Kind.Word or Kind.Quoted ? tokens[next++].Text : throw Expected(wanted);

    private string? TakeWord(params string[] words) => Next.Kind == Kind.Word && words.Contains(Next.Text, StringComparer.OrdinalIgnoreCase) ? tokens[next++].Text : null;

    private bool TakeSign(string sign)
    {
        var isThere = Next.Kind == Kind.Sign && Next.Text == sign;
        next += isThere ? 1 : 0;
        return isThere;
    }

    private SruException Expected(string wanted) => new(10, $"Query syntax error at position {Next.Index + 1}: expected {wanted}.", $"{Next.Index + 1}");
}
