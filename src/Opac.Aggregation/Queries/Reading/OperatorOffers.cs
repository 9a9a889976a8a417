using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Reading;

/// <summary>
/// Finds words that may have been meant as operators, as in <c>drought or flood</c> and <c>Dürre ODER Flut</c>.
/// </summary>
internal static class OperatorOffers
{
    // In a whole question, "or" is just a word.
    private const int MaxWords = 7;

    private static readonly Dictionary<string, string> OperatorsByWord = new(StringComparer.OrdinalIgnoreCase)
    {
        ["or"] = "OR",
        ["oder"] = "OR",
        ["ou"] = "OR",
        ["oppure"] = "OR",
        ["eller"] = "OR",
        ["not"] = "NOT",
        ["nicht"] = "NOT",
        ["sauf"] = "NOT",
        ["niet"] = "NOT",
        ["inte"] = "NOT",
        ["ikke"] = "NOT",
    };

    public static IEnumerable<Notice> Find(Query query)
    {
        if (query is not Query.And { Parts.Count: <= MaxWords } and)
        {
            return [];
        }

        var innerWords = and.Parts.Skip(1).SkipLast(1).OfType<Query.Phrase>().Select(phrase => phrase.UnquotedText);
        return innerWords.OfType<string>().Where(OperatorsByWord.ContainsKey).Distinct().Select(CreateOffer);
    }

    private static Notice CreateOffer(string word)
    {
        var meant = OperatorsByWord[word];
        var message = LocalizableText.Of("“{0}” was searched as a word. The operator is written {1}.", word, meant);
        return new Notice(NoticeCodes.OperatorOffered, message) { Offer = new Rewording(word, meant) };
    }
}
