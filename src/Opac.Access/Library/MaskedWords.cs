using System.Text.RegularExpressions;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Access.Library;

/// <summary>
/// Reads a protocol's term in which <c>?</c> masks one letter and <c>*</c> any number. Unlike in a typed query, neither
/// is ever punctuation.
/// </summary>
internal static partial class MaskedWords
{
    /// <returns>The words, or null if a mask stands outside a word or inside text of an unspaced script.</returns>
    public static List<SearchWord>? TrySplit(string text)
    {
        var words = new List<SearchWord>();
        var readUpTo = 0;
        foreach (var masked in WordWithMasks().Matches(text).Where(match => HasMask(match.Value)))
        {
            if (TryReadMasked(masked.Value) is not { } maskedWords)
            {
                return null;
            }

            words.AddRange(WordRuns.Split(text[readUpTo..masked.Index]));
            words.AddRange(maskedWords);
            readUpTo = masked.Index + masked.Length;
        }

        words.AddRange(WordRuns.Split(text[readUpTo..]));
        return words;
    }

    public static bool HasMask(string text) => text.AsSpan().ContainsAny(Wildcards.AnyLetter, Wildcards.AnyLetters);

    private static List<SearchWord>? TryReadMasked(string masked)
    {
        var words = WordRuns.Split(masked);
        if (words.Count == 0)
        {
            return null;
        }

        // In a script without spaces, any stretch of a text is found already, so a star before it adds nothing.
        var text = Scripts.IsUnspaced(words[0].Text) ? masked.TrimStart(Wildcards.AnyLetters) : masked;
        if (HasMask(text.TrimEnd(Wildcards.AnyLetters)))
        {
            return Scripts.HasUnspaced(text) ? null : [new SearchWord(text, WordKind.Pattern)];
        }

        if (text.EndsWith(Wildcards.AnyLetters))
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        return words;
    }

    [GeneratedRegex(@"[\p{L}\p{Nd}\p{M}\p{Cs}?*]+")]
    private static partial Regex WordWithMasks();
}
