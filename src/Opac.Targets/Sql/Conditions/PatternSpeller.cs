using System.Text.RegularExpressions;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Targets.Sql.Conditions;

/// <summary>Spells word patterns such as <c>wom?n</c>, once <see cref="Wildcards.Fold"/> has been applied.</summary>
internal static partial class PatternSpeller
{
    // Each wildcard multiplies the work of an engine that backtracks. Past these limits, only the start is spelled.
    private const int MaxWildcards = 6;
    private const int MaxStars = 3;

    /// <summary>Lists spellings of which every word that fits the pattern has one.</summary>
    public static IEnumerable<Spelling> ListPossible(string pattern)
    {
        if (Scripts.HasUnspaced(pattern))
        {
            return [new Spelling(Segments: [], IsPrefix: true, IsComplete: false)];
        }

        return ListVariants(Shorten(pattern)).Select(variant => Spell(variant, forProof: false));
    }

    /// <summary>Lists spellings that only words which fit the pattern have.</summary>
    public static IEnumerable<Spelling> ListCertain(string pattern) =>
        Scripts.HasUnspaced(pattern) || Shorten(pattern) != pattern ? [] : [Spell(pattern, forProof: true)];

    private static string Shorten(string pattern)
    {
        var kept = pattern[..Math.Min(pattern.Length, Speller.MaxFormLength)];
        while (kept.Count(IsWildcard) > MaxWildcards || kept.AsSpan().Count(Wildcards.AnyLetters) > MaxStars)
        {
            kept = kept[..^1];
        }

        return kept == pattern ? pattern : kept + Wildcards.AnyLetters;
    }

    /// <summary>
    /// Lists the pattern, and what becomes of it where one character of a text reaches across a wildcard. The ß of
    /// "Straße" does in <c>stras*se</c>, which therefore is also spelled as <c>strasse</c>.
    /// </summary>
    private static List<string> ListVariants(string pattern)
    {
        List<string> variants = [""];
        foreach (Match piece in Piece().Matches(pattern))
        {
            var end = piece.Index + piece.Length;
            var isInnerWildcard = IsWildcard(piece.Value[0]) && piece.Index > 0 && end < pattern.Length;
            var fillings = isInnerWildcard ? Speller.ListLettersBetween(pattern[piece.Index - 1], pattern[end]) : [];
            variants = [.. variants.SelectMany(_ => fillings.Prepend(piece.Value), string.Concat)];
        }

        return variants;
    }

    private static Spelling Spell(string pattern, bool forProof)
    {
        var isPrefix = pattern.EndsWith(Wildcards.AnyLetters);
        var startsInsideWord = !forProof && pattern.StartsWith(Wildcards.AnyLetters);
        var core = startsInsideWord ? pattern.Trim(Wildcards.AnyLetters) : pattern.TrimEnd(Wildcards.AnyLetters);

        var segments = new List<SpellingSegment>();
        foreach (Match piece in Piece().Matches(core))
        {
            if (IsWildcard(piece.Value[0]))
            {
                segments.AddRange(piece.Value.Select(wildcard => new SpellingSegment([]) { Wildcard = wildcard }));
                continue;
            }

            // A wildcard may stand for one half of a character such as ß, and the letter beside it for the other.
            var isLast = piece.Index + piece.Length == core.Length;
            var options = new SpellingOptions
            {
                ForProof = forProof,
                OmitsUmlauts = forProof && Speller.MayHaveManyUmlauts(pattern),
                IsPrefix = isLast ? isPrefix : !forProof,
                StartsInsideWord = piece.Index == 0 ? startsInsideWord : !forProof,
            };
            var letters = Speller.Spell(piece.Value, options);
            segments.AddRange(letters.Segments);
            if (!letters.IsComplete)
            {
                return new Spelling(segments, IsPrefix: true, IsComplete: false)
                {
                    StartsInsideWord = startsInsideWord,
                };
            }
        }

        return new Spelling(segments, isPrefix, IsComplete: true) { StartsInsideWord = startsInsideWord };
    }

    private static bool IsWildcard(char character) => character is Wildcards.AnyLetter or Wildcards.AnyLetters;

    [GeneratedRegex("[?*]+|[^?*]+")]
    private static partial Regex Piece();
}
