namespace Opac.Aggregation.Text.Morphology;

/// <summary>Decides from what stands between two words whether they may also be written as one.</summary>
internal static class WordLinks
{
    /// <summary>The hyphens, and the zero-width non-joiner with which Persian writes a word in two pieces.</summary>
    public const string Hyphens = "-\u2010\u2011\u200C";
    public const string Apostrophes = "'’‘`´\u02BC";

    /// <summary>The letters of a tape or shelf number, such as the "MS" of "MS 1934", are at most so many.</summary>
    public const int MaxCodeLetters = 6;

    private const string Spaces = " \u00A0\u2009\u202F";
    private const string NumberSeparators = Hyphens + Apostrophes + "\u2013.,/_";

    /// <summary>Finds the link between two neighbouring words of a text.</summary>
    /// <param name="language">The text's language, which decides what an apostrophe means.</param>
    public static WordLink Between(ReadOnlySpan<char> text, Range left, Range right, string language)
    {
        var gap = text[left.End..right.Start];
        var before = text[left];
        var after = text[right];
        if (Scripts.IsUnspaced(before) || Scripts.IsUnspaced(after))
        {
            return WordLink.None;
        }

        if (gap is "." or ". " && IsInitial(before) && IsInitial(after))
        {
            return WordLink.Tight;
        }

        if (gap is not [var separator])
        {
            return WordLink.None;
        }

        if (char.IsDigit(before[^1]) || char.IsDigit(after[0]))
        {
            return BesideNumber(before, separator, after);
        }

        var isLinked =
            Hyphens.Contains(separator) || (Apostrophes.Contains(separator) && !IsContraction(before, after, language));
        return isLinked ? WordLink.Loose : WordLink.None;
    }

    private static bool IsInitial(ReadOnlySpan<char> word) => word is [var letter] && char.IsLetter(letter);

    private static WordLink BesideNumber(ReadOnlySpan<char> before, char separator, ReadOnlySpan<char> after)
    {
        if (Spaces.Contains(separator))
        {
            // Any word may stand beside a number, so across a space only capitals count as part of it.
            return MayBeInCode(before) && MayBeInCode(after) ? WordLink.Loose : WordLink.None;
        }

        if (!NumberSeparators.Contains(separator))
        {
            return WordLink.None;
        }

        var isInsideNumber = char.IsDigit(before[^1]) && char.IsDigit(after[0]);
        return isInsideNumber ? WordLink.Tight : WordLink.Loose;
    }

    private static bool MayBeInCode(ReadOnlySpan<char> word)
    {
        if (word.ContainsAnyInRange('0', '9'))
        {
            return true;
        }

        return word.Length <= MaxCodeLetters && !word.ContainsAnyExceptInRange('A', 'Z');
    }

    /// <summary>Tells whether dropping the apostrophe would make another word, as "d'une" would make "dune".</summary>
    private static bool IsContraction(ReadOnlySpan<char> before, ReadOnlySpan<char> after, string language)
    {
        var head = WordRules.GetForms(before)[0];
        if (StopWords.IsElided(head, language))
        {
            // "D'Artagnan" is one name, but "L'Or" is no name.
            const int MinNameLength = 4;
            return !char.IsUpper(after[0]) || after.Length < MinNameLength;
        }

        var closed = head + WordRules.GetForms(after)[0];
        return closed is "well" or "hell" or "shell" or "ill" or "were" or "wed" or "shed" or "id" or "whore";
    }
}
