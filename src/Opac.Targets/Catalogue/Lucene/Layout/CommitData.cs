using System.Globalization;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>Writes and reads what a commit says of itself: its layout, its log mark and its common words.</summary>
internal static class CommitData
{
    private const string LayoutKey = "layout";
    private const string NumberKey = "number";
    private const string TokenKey = "token";
    private const string CommonWordsKey = "common";

    public static Dictionary<string, string> Create(string language, LogMark mark, CommonWords commonWords) =>
        new()
        {
            [LayoutKey] = DescribeLayout(language),
            [NumberKey] = mark.Number.ToString(CultureInfo.InvariantCulture),
            [TokenKey] = mark.Token,
            [CommonWordsKey] = commonWords.ToString(),
        };

    /// <summary>
    /// Whether the commit was made for this language, and with this <see cref="IndexLayout.Version"/>.
    /// </summary>
    public static bool HasCurrentLayout(IDictionary<string, string> data, string language) =>
        data.TryGetValue(LayoutKey, out var layout) && layout == DescribeLayout(language);

    /// <summary>Whether the commit is past the log's first change. It holds for every layout.</summary>
    public static bool HasChanges(IDictionary<string, string> data) => data[NumberKey] != "0";

    public static LogMark ReadMark(IDictionary<string, string> data) =>
        new(long.Parse(data[NumberKey], CultureInfo.InvariantCulture), data[TokenKey]);

    public static CommonWords ReadCommonWords(IDictionary<string, string> data) => new(data[CommonWordsKey]);

    private static string DescribeLayout(string language) =>
        FormattableString.Invariant($"{IndexLayout.Version} {language}");
}
