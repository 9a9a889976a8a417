using System.Buffers;
using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>
/// Makes the bytes that sort titles as a printed catalogue does: by words, in the alphabet of their language, without a
/// leading article, and with "Part 2" before "Part 10". Indexes store these keys, so a change needs a new version of
/// their layout.
/// </summary>
internal static class TitleKey
{
    // A key of this length takes no further word, but its last word is not cut.
    private const int MaxKeyLength = 120;

    // The count of a number's digits is written as one character, which sorts after the space and before any letter.
    private const char ZeroDigitsMark = '!';
    private const int MaxCountedDigits = 60;

    private static readonly Dictionary<string, string[]> ArticlesByLanguage = new()
    {
        ["eng"] = ["the", "a", "an"],
        ["ger"] = ["der", "die", "das", "ein", "eine"],
        ["fre"] = ["le", "la", "les", "l", "un", "une"],
        ["dut"] = ["de", "het", "een", "t"],
        ["ita"] = ["il", "lo", "la", "i", "gli", "le", "l", "un", "uno", "una"],
        ["spa"] = ["el", "la", "los", "las", "un", "una"],
        ["por"] = ["o", "a", "os", "as", "um", "uma"],
    };

    /// <summary>Returns the sort key of a title, or null if there is no title or it has no words.</summary>
    /// <param name="language">The ISO 639-2 code of the language whose alphabet and articles apply.</param>
    public static byte[]? Of(string? title, string language) => Create(title, language, articleLanguage: language);

    /// <summary>Returns the sort key of a text whose first word counts even if it is an article.</summary>
    public static byte[]? OfAllWords(string text, string language) => Create(text, language, articleLanguage: "");

    public static bool IsArticle(ReadOnlySpan<char> word, string language)
    {
        var articles = ArticlesByLanguage.GetValueOrDefault(language, []);
        return articles.Contains(word.ToString().ToLowerInvariant());
    }

    /// <summary>Returns the words by which a title is sorted, as <see cref="Alphabet.Encode"/> takes them.</summary>
    /// <param name="articleLanguage">The language whose articles are skipped, or an empty text to skip none.</param>
    public static string Fold(string? title, Alphabet alphabet, string articleLanguage)
    {
        var key = new StringBuilder(MaxKeyLength);
        Span<char> buffer = stackalloc char[WordRules.MaxFormLength];
        var scanner = new WordScanner(title);
        var article = "";
        while (key.Length < MaxKeyLength && scanner.MoveNext())
        {
            var word = FoldWord(in scanner, alphabet, buffer);
            var isFirstWord = key.Length == 0 && article == "";
            if (isFirstWord && IsLeadingArticle(scanner.Current, title.AsSpan(scanner.End), articleLanguage))
            {
                article = word.ToString();
                continue;
            }

            if (key.Length > 0)
            {
                key.Append(' ');
            }

            AppendWord(key, word);
        }

        // A title that is nothing but an article sorts by that article.
        return key.Length == 0 ? article : key.ToString();
    }

    private static byte[]? Create(string? text, string language, string articleLanguage)
    {
        var alphabet = Alphabets.Of(language);
        var folded = Fold(text, alphabet, articleLanguage);
        return folded == "" ? null : alphabet.Encode(folded);
    }

    // Most words are ASCII, and the buffer saves making a string of each.
    private static ReadOnlySpan<char> FoldWord(in WordScanner scanner, Alphabet alphabet, Span<char> buffer)
    {
        var needsOnlyLowerCase = scanner.IsAscii && alphabet.FoldsAsAscii(scanner.Current);
        if (needsOnlyLowerCase && Ascii.ToLower(scanner.Current, buffer, out var length) == OperationStatus.Done)
        {
            return buffer[..length];
        }

        return alphabet.Fold(scanner.Current);
    }

    // "A-Z", "A.I." and "Là" start with no article, so the word counts as written, and so does what follows it.
    private static bool IsLeadingArticle(ReadOnlySpan<char> word, ReadOnlySpan<char> textAfter, string language)
    {
        var isBeforeSpaceOrApostrophe = textAfter is [' ' or '\u00A0' or '\'' or '’', ..];
        return isBeforeSpaceOrApostrophe && IsArticle(word, language);
    }

    private static void AppendWord(StringBuilder key, ReadOnlySpan<char> word)
    {
        var rest = word;
        var numberStart = rest.IndexOfAnyInRange('0', '9');
        while (numberStart >= 0)
        {
            key.Append(rest[..numberStart]);
            rest = rest[numberStart..];

            var numberLength = CountLeadingDigits(rest);
            AppendNumber(key, rest[..numberLength]);
            rest = rest[numberLength..];

            numberStart = rest.IndexOfAnyInRange('0', '9');
        }

        key.Append(rest);
    }

    private static int CountLeadingDigits(ReadOnlySpan<char> text)
    {
        var firstOther = text.IndexOfAnyExceptInRange('0', '9');
        return firstOther < 0 ? text.Length : firstOther;
    }

    // Each number follows the count of its digits, so that a longer one sorts later.
    private static void AppendNumber(StringBuilder key, ReadOnlySpan<char> number)
    {
        var digits = number.TrimStart('0');
        var countMark = (char)(ZeroDigitsMark + Math.Min(digits.Length, MaxCountedDigits));
        key.Append(countMark).Append(digits);
    }
}
