using System.IO.Enumeration;
using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Works with the text of a word pattern, in which <c>?</c> is one letter and <c>*</c> any number.</summary>
internal static class Wildcards
{
    public const char AnyLetter = '?';
    public const char AnyLetters = '*';

    private static readonly char[] Both = [AnyLetter, AnyLetters];

    /// <summary>Tells whether a query has more than <see cref="Limits.WordPatterns"/> patterns.</summary>
    public static bool AreTooManyIn(Query query)
    {
        var words = QueryAlgebra.Leaves(query).OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        return words.Count(word => word.Kind == WordKind.Pattern) > Limits.WordPatterns;
    }

    /// <summary>Returns the stretches of a pattern between its wildcards, without empty ones.</summary>
    public static string[] LiteralsOf(string pattern) => pattern.Split(Both, StringSplitOptions.RemoveEmptyEntries);

    public static string LongestLiteralOf(string pattern) => LiteralsOf(pattern).MaxBy(literal => literal.Length) ?? "";

    /// <summary>Returns what stands before the first wildcard, which may be nothing.</summary>
    public static string BeginningOf(string pattern) => pattern.Split(Both)[0];

    /// <summary>Applies the word rules to a pattern. One with umlauts is spelled both without and with "e".</summary>
    public static string[] Fold(string pattern)
    {
        var plain = new StringBuilder();
        var expanded = new StringBuilder();
        var previousEnd = 0;
        var scanner = new WordScanner(pattern);
        while (scanner.MoveNext())
        {
            var wildcards = pattern.AsSpan(previousEnd..scanner.Start);
            var forms = WordRules.GetForms(scanner.Current);
            plain.Append(wildcards).Append(forms[0]);
            expanded.Append(wildcards).Append(forms[^1]);
            previousEnd = scanner.End;
        }

        string[] spellings = [plain + pattern[previousEnd..], expanded + pattern[previousEnd..]];
        return [.. spellings.Distinct()];
    }

    /// <summary>Tells whether a word form fits a folded pattern.</summary>
    public static bool Fits(string form, string pattern) =>
        FileSystemName.MatchesSimpleExpression(pattern, form, ignoreCase: false);
}
