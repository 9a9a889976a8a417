using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>
/// The letters that a language files in positions of their own, such as Swedish å or Czech ch. In a sort key, each is
/// the ordinary letter that it follows and then a mark that sorts after every letter. So the keys of all languages can
/// be compared. Immutable.
/// </summary>
internal sealed class Alphabet
{
    // The marks are characters for private use, which no word has. In UTF-8 they all start with the same byte.
    private const char FirstMark = '\uE000';
    private const byte FirstByteOfMark = 0xEE;

    private const char DotlessI = 'ı';

    // Longer letters come first, so that Hungarian "dzs" is not read as "dz" and "s".
    private readonly ILookup<char, Letter> lettersByFirstCharacter;
    private readonly Letter[] letters;
    private readonly Dictionary<char, char> keptCharacters = [];
    private readonly bool hasDotlessI;

    /// <param name="definition">The letters and their positions, as <see cref="Alphabets"/> writes them.</param>
    public Alphabet(string definition)
    {
        letters = [.. CleanText.SplitAtWhiteSpace(definition).Select(ParseLetter)];
        lettersByFirstCharacter = letters
            .OrderByDescending(letter => letter.Text.Length)
            .ToLookup(letter => letter.Text[0]);

        foreach (var letter in letters.Where(letter => letter.Text.Length == 1 && !Ascii.IsValid(letter.Text)))
        {
            // Romanian ş and ș are two ways to write one letter.
            var firstForm = letters.First(other => other.Key == letter.Key && other.Plain == letter.Plain);
            keptCharacters[letter.Text[0]] = firstForm.Text[0];
        }

        hasDotlessI = keptCharacters.ContainsKey(DotlessI);
    }

    /// <summary>Whether the language has no letters of its own.</summary>
    public bool IsPlain => letters.Length == 0;

    /// <summary>The capitals that a row of links from A to Z lacks.</summary>
    public IEnumerable<string> ExtraCapitals =>
        letters.Where(letter => letter.FollowsLatinLetter).DistinctBy(letter => letter.Key).Select(ToCapital);

    /// <summary>Tells whether a key starts with the letters of another. "Å" does not start with "Z".</summary>
    public static bool StartsWith(ReadOnlySpan<byte> key, ReadOnlySpan<byte> beginning) =>
        key.StartsWith(beginning) && key[beginning.Length..] is not [FirstByteOfMark, ..];

    /// <summary>Tells whether lower case is all that <see cref="Fold"/> makes of a word of ASCII.</summary>
    public bool FoldsAsAscii(ReadOnlySpan<char> asciiWord) => !hasDotlessI || !asciiWord.Contains('I');

    /// <summary>Puts a word in lower case, and removes the accents that make no letter of this alphabet.</summary>
    public string Fold(ReadOnlySpan<char> word)
    {
        if (IsPlain)
        {
            return WordRules.GetForms(word)[0];
        }

        var composed = word.ToString().Normalize(NormalizationForm.FormKC);
        var folded = new StringBuilder(composed.Length);
        var plainStart = 0;
        for (var index = 0; index < composed.Length && index < WordRules.MaxFormLength; index++)
        {
            if (FindOwnLetter(composed[index]) is { } letter)
            {
                folded.Append(WordRules.JoinPlainForms(composed.AsSpan(plainStart..index), separator: ""));
                folded.Append(letter);
                plainStart = index + 1;
            }
        }

        if (plainStart == 0)
        {
            return WordRules.GetForms(word)[0];
        }

        return folded.Append(WordRules.JoinPlainForms(composed.AsSpan(plainStart), separator: "")).ToString();
    }

    /// <summary>Makes the sort key of some words that have been folded.</summary>
    public byte[] Encode(string folded)
    {
        if (IsPlain)
        {
            return Encoding.UTF8.GetBytes(folded);
        }

        var key = new StringBuilder(folded.Length);
        var rest = folded.AsSpan();
        while (!rest.IsEmpty)
        {
            var letter = FindLetterAtStart(rest);
            key.Append(letter is null ? rest[..1] : letter.Key);
            rest = rest[(letter?.Text.Length ?? 1)..];
        }

        return Encoding.UTF8.GetBytes(key.ToString());
    }

    /// <summary>
    /// Lists how the keys of texts with some beginning may start. The beginning may lack its accents, and may end in
    /// the middle of a letter such as "ch".
    /// </summary>
    /// <param name="folded">The beginning, whose words have been folded.</param>
    /// <param name="isInUse">Tells whether any key starts with some bytes. It keeps the list short.</param>
    public IEnumerable<byte[]> ListKeyBeginnings(string folded, Func<byte[], bool> isInUse)
    {
        if (IsPlain)
        {
            return [Encode(folded)];
        }

        // Each set has the keys for that many characters of the beginning.
        var keysByLength = Enumerable.Range(0, folded.Length + 1).Select(_ => new HashSet<string>()).ToArray();
        keysByLength[0].Add("");
        for (var length = 0; length < folded.Length; length++)
        {
            foreach (var reading in ListReadings(folded[length..]))
            {
                var longerKeys = keysByLength[length].Select(key => key + reading.Key);
                var usedKeys = longerKeys.Where(key => isInUse(Encoding.UTF8.GetBytes(key)));
                keysByLength[length + reading.Length].UnionWith(usedKeys);
            }
        }

        return keysByLength[^1].Select(Encoding.UTF8.GetBytes);
    }

    private static Letter ParseLetter(string entry)
    {
        var parts = entry.Split('=');
        var key = string.Concat(parts[1].Select(ToKeyCharacter));
        return new Letter(parts[0], WordRules.JoinPlainForms(parts[0]), key);

        static char ToKeyCharacter(char character) =>
            char.IsAsciiDigit(character) ? (char)(FirstMark + character - '0') : character;
    }

    // Where I is the capital of the dotless ı, the one that is lacking is that of i.
    private static string ToCapital(Letter letter) =>
        letter.Text[0] == DotlessI ? "İ" : char.ToUpperInvariant(letter.Text[0]) + letter.Text[1..];

    /// <summary>Lists the letters that the start of a typed text may stand for.</summary>
    private IEnumerable<Reading> ListReadings(string typed)
    {
        var characterLength = char.IsSurrogatePair(typed, 0) ? 2 : 1;
        yield return new Reading(typed[..characterLength], characterLength);

        foreach (var letter in letters)
        {
            foreach (var spelling in new[] { letter.Text, letter.Plain })
            {
                var length = Math.Min(spelling.Length, typed.Length);
                if (typed.AsSpan(0, length).SequenceEqual(spelling.AsSpan(0, length)))
                {
                    yield return new Reading(letter.Key, length);
                }
            }
        }
    }

    private Letter? FindLetterAtStart(ReadOnlySpan<char> folded)
    {
        if (!lettersByFirstCharacter.Contains(folded[0]))
        {
            return null;
        }

        foreach (var letter in lettersByFirstCharacter[folded[0]])
        {
            if (folded.StartsWith(letter.Text))
            {
                return letter;
            }
        }

        return null;
    }

    /// <summary>Returns the small letter of this alphabet that a character is, or null if it folds as usual.</summary>
    private char? FindOwnLetter(char character)
    {
        if (char.IsAscii(character))
        {
            return hasDotlessI && character == 'I' ? DotlessI : null;
        }

        var lowerCase = char.ToLowerInvariant(character);
        return keptCharacters.TryGetValue(lowerCase, out var letter) ? letter : FindLetterUnderAccent(lowerCase);
    }

    // Vietnamese ấ is the letter â with the mark of a tone.
    private char? FindLetterUnderAccent(char character)
    {
        if (!char.IsLetter(character))
        {
            return null;
        }

        var parts = character.ToString().Normalize(NormalizationForm.FormD);
        if (parts.Length < 3)
        {
            return null;
        }

        foreach (var accent in parts[1..])
        {
            var accented = $"{parts[0]}{accent}".Normalize(NormalizationForm.FormC);
            if (keptCharacters.TryGetValue(accented[0], out var letter))
            {
                return letter;
            }
        }

        return null;
    }

    /// <param name="Text">The letter in lower case.</param>
    /// <param name="Plain">The letter as it is typed without accents.</param>
    /// <param name="Key">What stands for the letter in a sort key.</param>
    private sealed record Letter(string Text, string Plain, string Key)
    {
        public bool FollowsLatinLetter => Key is [>= 'a' and <= 'z', >= FirstMark];
    }

    /// <summary>A part of a sort key, and how many typed characters it stands for.</summary>
    private readonly record struct Reading(string Key, int Length);
}
