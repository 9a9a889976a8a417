using System.Globalization;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Undoes <see cref="ClosedSpellings"/>. An archive that is asked for "jazz archiv" finds "Jazz-Archiv", so the ways to
/// cut a word find the records that have it as a closed spelling. They find others too, such as "car pet".
/// </summary>
internal static class OpenSpellings
{
    // The ways to cut a number double with each character.
    private const int MaxFullyCutLength = 6;
    private const int MinFreelyCutDigits = 5;
    private const int ThousandsDigits = 3;
    private const int MaxSmallDigits = 2;
    private const int MaxRespelledLetters = 3;

    // Longer runs of initials are found by so many of their letters.
    private const int MaxAskedInitials = 3;

    private const string Vowels = "aeiou";
    private const char Okina = '\u02BB';

    /// <summary>Tells whether <see cref="List"/> has every way to cut a form.</summary>
    public static bool AreAllListed(string form) => !form.Any(char.IsDigit) || form.Length <= MaxFullyCutLength;

    /// <summary>Lists words, and phrases with a space between their words.</summary>
    /// <param name="form">A word in lower case.</param>
    public static IEnumerable<string> List(string form)
    {
        var letters = SplitIntoLetters(form);
        var cuts = form.Any(char.IsDigit) ? CutCode(letters) : CutWord(letters);
        return Respell(form).Concat(cuts).Distinct();
    }

    private static string[] SplitIntoLetters(string form)
    {
        var starts = StringInfo.ParseCombiningCharacters(form);
        return Array.ConvertAll(starts, start => StringInfo.GetNextTextElement(form, start));
    }

    /// <summary>A word without digits closes up at most two parts, each of them a word or a run of initials.</summary>
    private static IEnumerable<string> CutWord(string[] letters)
    {
        foreach (var cut in CutInTwo(letters))
        {
            yield return cut;
        }

        if (letters.Length < MaxAskedInitials)
        {
            yield break;
        }

        // These stand for "B.B.C." and "U.S.A.-Reise", for "U.S.-made", and for the same at the end of the word.
        yield return string.Join(' ', letters[..MaxAskedInitials]);
        yield return string.Join(' ', letters[0], letters[1], string.Concat(letters[2..]));
        yield return string.Join(' ', letters[^MaxAskedInitials..]);
        yield return string.Join(' ', string.Concat(letters[..^2]), letters[^2], letters[^1]);
    }

    private static IEnumerable<string> CutCode(string[] characters)
    {
        var isNumber = Array.TrueForAll(characters, IsDigit);
        if (isNumber && characters.Length < MinFreelyCutDigits)
        {
            return characters.Length > ThousandsDigits ? [GroupThousands(characters)] : [];
        }

        var cuts = characters.Length <= MaxFullyCutLength ? CutAnywhere(characters).Skip(1) : CutInTwo(characters);
        return isNumber ? cuts.Prepend(GroupThousands(characters)) : cuts.Concat(DropSmallDigits(characters));
    }

    private static bool IsDigit(string character) => char.IsDigit(character, 0);

    private static IEnumerable<string> CutInTwo(string[] letters)
    {
        for (var cut = 1; cut < letters.Length; cut++)
        {
            yield return $"{string.Concat(letters[..cut])} {string.Concat(letters[cut..])}";
        }
    }

    /// <returns>The uncut text, and then every way to cut it.</returns>
    private static List<string> CutAnywhere(string[] characters)
    {
        List<string> texts = [characters[0]];
        foreach (var character in characters.Skip(1))
        {
            texts = [.. texts.Select(text => text + character), .. texts.Select(text => $"{text} {character}")];
        }

        return texts;
    }

    private static string GroupThousands(string[] digits)
    {
        var firstLength = ((digits.Length - 1) % ThousandsDigits) + 1;
        var groups = digits[firstLength..].Chunk(ThousandsDigits).Prepend(digits[..firstLength]);
        return string.Join(' ', groups.Select(group => string.Concat(group)));
    }

    /// <summary>Raised and lowered digits are no part of a word, so the words of "H₂O" are "H" and "O".</summary>
    private static IEnumerable<string> DropSmallDigits(string[] characters)
    {
        var spaced = string.Concat(characters.Select(character => IsDigit(character) ? " " : character));
        var mayBeFormula = !IsDigit(characters[0]) && !spaced.Contains(new string(' ', MaxSmallDigits + 1));
        if (mayBeFormula)
        {
            yield return string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        }
    }

    /// <summary>Gives "århus" for "aarhus", "søren" for "soeren", and "hawaiʻi" for "hawaii".</summary>
    private static IEnumerable<string> Respell(string form)
    {
        var nordic = WriteNordicLetters(form, MaxRespelledLetters).Where(spelling => spelling != form);
        var betweenVowels = Enumerable
            .Range(1, form.Length - 1)
            .Where(index => Vowels.Contains(form[index - 1]) && Vowels.Contains(form[index]));
        return nordic.Concat(betweenVowels.Select(index => $"{form[..index]}{Okina}{form[index..]}"));
    }

    /// <summary>Writes each "aa" and "oe" both as it is and as one letter.</summary>
    private static IEnumerable<string> WriteNordicLetters(string text, int maxLetters)
    {
        yield return text;
        for (var index = 0; maxLetters > 0 && index + 1 < text.Length; index++)
        {
            var pair = text.Substring(index, 2);
            if (pair is not ("aa" or "oe"))
            {
                continue;
            }

            var head = text[..index] + (pair == "aa" ? 'å' : 'ø');
            foreach (var tail in WriteNordicLetters(text[(index + 2)..], maxLetters - 1))
            {
                yield return head + tail;
            }
        }
    }
}
