using System.Buffers;
using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>Bytes that sort titles as a printed catalogue does: by words, without a leading article, and with "Part 2" before "Part 10".</summary>
internal static class TitleKey
{
    private const int LongestKey = 120;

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

    /// <summary>Null for no title, or one without words.</summary>
    public static byte[]? Of(string? title, string language)
    {
        var key = new StringBuilder(LongestKey);
        Span<char> lowered = stackalloc char[WordRules.LongestForm];
        var words = new WordScanner(title);
        var article = "";
        while (key.Length < LongestKey && words.MoveNext())
        {
            scoped ReadOnlySpan<char> word = words.IsAscii && Ascii.ToLower(words.Current, lowered, out var length) == OperationStatus.Done
                ? lowered[..length]
                : WordRules.Forms(words.Current)[0];
            if (key.Length == 0 && article == "" && IsArticle(words.Current, title.AsSpan(words.End), language))
            {
                article = word.ToString();
            }
            else
            {
                AppendWithCountedNumbers(key.Append(key.Length == 0 ? "" : " "), word);
            }
        }

        return (key.Length == 0 ? article : key.ToString()) is { Length: > 0 } text ? Encoding.UTF8.GetBytes(text) : null;
    }

    // "A-Z", "A.I." and "Là" start with no article.
    private static bool IsArticle(ReadOnlySpan<char> word, ReadOnlySpan<char> rest, string language) =>
        rest is [' ' or '\u00A0' or '\'' or '’', ..] && ArticlesByLanguage.GetValueOrDefault(language, []).Contains(word.ToString().ToLowerInvariant());

    // Each number follows the count of its digits, so that a longer one sorts later.
    private static void AppendWithCountedNumbers(StringBuilder key, ReadOnlySpan<char> word)
    {
        while (word.IndexOfAnyInRange('0', '9') is >= 0 and var start)
        {
            key.Append(word[..start]);
            word = word[start..];
            var length = word.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : word.Length;
            var digits = word[..length].TrimStart('0');
            key.Append((char)('!' + Math.Min(digits.Length, 60))).Append(digits);
            word = word[length..];
        }

        key.Append(word);
    }
}
