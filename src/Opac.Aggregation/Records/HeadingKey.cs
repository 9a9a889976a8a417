using System.Buffers;
using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>
/// Makes the text that is equal for two values of one heading. It has the value's words, with the letters of its
/// language's alphabet, and the signs that tell "C++" from "C" and "$100" from "£100". Values with the same key have
/// the same plain words, so a search for the words finds all of them.
/// </summary>
internal static class HeadingKey
{
    private const string SignsThatAlwaysCount = "$£€¥¢₹₽%♭♮";
    private const char Sharp = '♯';

    private static readonly SearchValues<char> Signs = SearchValues.Create(SignsThatAlwaysCount + Sharp + "+#");

    /// <summary>Returns the key, which is empty for a text without words.</summary>
    public static string Of(string text, Alphabet alphabet)
    {
        if (alphabet.IsPlain && !text.AsSpan().ContainsAny(Signs))
        {
            return WordRules.JoinPlainForms(text);
        }

        var key = new StringBuilder(text.Length);
        var scanner = new WordScanner(text);
        var previousEnd = 0;
        while (scanner.MoveNext())
        {
            AppendSigns(key, text, previousEnd, scanner.Start);
            if (previousEnd > 0)
            {
                key.Append(' ');
            }

            key.Append(alphabet.Fold(scanner.Current));
            previousEnd = scanner.End;
        }

        if (previousEnd > 0)
        {
            AppendSigns(key, text, previousEnd, text.Length);
        }

        return key.ToString();
    }

    /// <summary>Appends the signs that count, of those in a gap before, between or after the words.</summary>
    private static void AppendSigns(StringBuilder key, string text, int start, int end)
    {
        var gap = text.AsSpan(start..end);
        var followsWord = start > 0;
        var endsText = end == text.Length;

        // The plus of "Canal+", "Canal +" and "C++11" is part of a name. That of "Rock+Roll" only joins two words.
        var countsPlus = followsWord && (endsText || gap is ['+', _, ..]);

        // The hash of "C#" is part of a name. That of "Part #2" or "Part#2" only announces a number.
        var announcesNumber = !endsText && gap is ['#'] && char.IsDigit(text[end]);
        var countsHash = followsWord && gap is ['#', ..] && !announcesNumber;

        foreach (var sign in gap)
        {
            if (sign == Sharp || (sign == '#' && countsHash))
            {
                key.Append('#');
            }
            else if (SignsThatAlwaysCount.Contains(sign) || (sign == '+' && countsPlus))
            {
                key.Append(sign);
            }
        }
    }
}
