using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Opac.Targets.Marc;

/// <summary>Puts punctuation between subfields that are joined, and takes it off the end of a value.</summary>
internal static partial class MarcPunctuation
{
    // These control characters enclose words that sorting skips, such as a leading article.
    private const string NonSortingMarks = "\u0088\u0089\u0098\u009C";

    // A shorter word before a full stop is taken for an initial or an abbreviation.
    private const int MinWordLength = 3;
    private const int BufferLength = 256;

    /// <summary>
    /// Removes the punctuation with which cataloguers lead to the next subfield, and the marks around words that
    /// sorting skips. A full stop stays after an initial or an abbreviation.
    /// </summary>
    public static string Strip(string text)
    {
        if (text.AsSpan().ContainsAny(NonSortingMarks))
        {
            text = NonSortingMarkPattern().Replace(text, "");
        }

        text = text.TrimEnd(' ', '/', ':', ';', ',', '=');
        return EndsWithClosingFullStop(text) ? text[..^1] : text;
    }

    /// <summary>Joins some of a field's subfields into one text.</summary>
    /// <param name="codes">The subfields to take. Without any, all those whose code is a letter are taken.</param>
    public static string JoinSubfields(MarcField field, string codes, bool isUnimarc)
    {
        // The handler serves as a string builder whose buffer is on the stack.
        var joined = new DefaultInterpolatedStringHandler(0, 0, null, stackalloc char[BufferLength]);
        foreach (var (code, text) in field.Subfields)
        {
            var isWanted = codes == "" ? char.IsAsciiLetter(code) : codes.Contains(code);
            if (!isWanted)
            {
                continue;
            }

            if (!joined.Text.IsEmpty)
            {
                joined.AppendLiteral(GetSeparator(field.Tag, code, isUnimarc));
            }

            var trimmed = text.AsSpan().Trim();
            joined.AppendFormatted(isUnimarc ? trimmed.TrimEnd(",:") : trimmed);
        }

        return joined.ToStringAndClear();
    }

    private static bool EndsWithClosingFullStop(string text)
    {
        if (!text.EndsWith('.'))
        {
            return false;
        }

        var lastWord = text.AsSpan()[(text.LastIndexOf(' ') + 1)..^1];
        return lastWord.Length >= MinWordLength && !lastWord.Contains('.') && !lastWord[MinWordLength..].Contains('/');
    }

    /// <summary>Gives what goes before a subfield. MARC 21's text has its own punctuation, but not UNIMARC's.</summary>
    private static string GetSeparator(string tag, char code, bool isUnimarc)
    {
        var block = tag[0];
        var isSubjectSubdivision = block == '6' && code is 'v' or 'x' or 'y' or 'z';
        if (isSubjectSubdivision)
        {
            return " -- ";
        }

        if (!isUnimarc)
        {
            return " ";
        }

        return (block, code) switch
        {
            // Subfield e is other title information, such as a subtitle.
            ('2' or '5', 'e') => " : ",

            // Subfields h and i are the number and the name of a part.
            ('2', 'h' or 'i') => ". ",

            // Subfield b is a subdivision in the name of a corporate body (71X), and otherwise the rest of a name.
            ('7', 'b') when tag[1] == '1' => ". ",
            ('6' or '7', 'b') => ", ",
            _ => " ",
        };
    }

    [GeneratedRegex($"[{NonSortingMarks}]")]
    private static partial Regex NonSortingMarkPattern();
}
