using System.Text;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>
/// A title as it is compared with a whole query: its words' forms without anything between them, without "and", and
/// with a leading article set apart. Indexes store it.
/// </summary>
/// <param name="Article">The leading article, or an empty text.</param>
internal readonly record struct ClosedTitle(string Article, string Letters)
{
    /// <summary>Nobody types a longer title, so such a one is left out.</summary>
    public const int MaxLength = 400;

    /// <summary>Closes up a title. One with umlauts is spelled both without and with "e".</summary>
    public static ClosedTitle[] Of(string title, string language)
    {
        if (title.Length > MaxLength)
        {
            return [];
        }

        var words = new List<string[]>();
        foreach (var word in new WordScanner(title))
        {
            words.Add(WordRules.GetForms(word));
        }

        var article = words.Count > 1 && StopWords.IsArticle(words[0][0], language) ? words[0][0] : "";
        var plain = new StringBuilder();
        var expanded = new StringBuilder();
        for (var index = article == "" ? 0 : 1; index < words.Count; index++)
        {
            if (!StopWords.IsAnd(words[index][0], language))
            {
                plain.Append(words[index][0]);
                expanded.Append(words[index][^1]);
            }
        }

        var plainTitle = new ClosedTitle(article, plain.ToString());
        return plain.Length == expanded.Length ? [plainTitle] : [plainTitle, new(article, expanded.ToString())];
    }
}
