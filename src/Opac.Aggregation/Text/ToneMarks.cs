using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// Gives the tone marks of Thai and Lao one position in a form. A tone mark looks the same whether it is typed before
/// or after a vowel sign, and Unicode's normal forms leave that order as it is.
/// </summary>
internal static class ToneMarks
{
    /// <summary>Appends a character to a form. A vowel sign goes before a tone mark that is already there.</summary>
    public static void AppendInOrder(StringBuilder form, char character)
    {
        if (IsVowelSign(character) && form.Length > 0 && IsToneMark(form[^1]))
        {
            form.Insert(form.Length - 1, character);
        }
        else
        {
            form.Append(character);
        }
    }

    public static bool IsToneMark(char character) =>
        character is (>= '\u0E48' and <= '\u0E4B') or (>= '\u0EC8' and <= '\u0ECB');

    // These stand above or below their consonant. The last of each script is the circle in the vowel "am".
    private static bool IsVowelSign(char character) =>
        character switch
        {
            '\u0E31' or (>= '\u0E34' and <= '\u0E39') or '\u0E4D' => true, // Thai
            '\u0EB1' or (>= '\u0EB4' and <= '\u0EB9') or '\u0EBB' or '\u0ECD' => true, // Lao
            _ => false,
        };
}
