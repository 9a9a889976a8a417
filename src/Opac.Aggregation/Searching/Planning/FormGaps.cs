using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>The forms of a query's words that an archive has not been asked for. Not thread-safe.</summary>
internal sealed class FormGaps
{
    private const int MaxListLength = 80;

    private readonly List<Gap> gaps = [];

    /// <summary>Notes that a record which should be a hit may have been missed.</summary>
    public void AddWanted(string word, FormKind kind) => gaps.Add(new Gap(word, kind, IsExcluded: false));

    public void Add(FormsWord word, FormKind kind) => gaps.Add(new Gap(word.Word.Text, kind, word.IsExcluded));

    public void CloseWanted(FormKind kind) => gaps.RemoveAll(gap => !gap.IsExcluded && gap.Kind == kind);

    public void CloseExcluded(FormKind kind) => gaps.RemoveAll(gap => gap.IsExcluded && gap.Kind == kind);

    public void CloseAllExcluded() => gaps.RemoveAll(gap => gap.IsExcluded);

    /// <returns>One reason that names every gap, or null if there is none.</returns>
    public PartialReason? ToReason()
    {
        if (gaps.Count == 0)
        {
            return null;
        }

        var wordsByKind = gaps.OrderBy(gap => gap.Kind).GroupBy(gap => gap.Kind, gap => gap.Word);
        return PartialReason.FormsNotAsked(wordsByKind.Select(Describe).Aggregate(Join));
    }

    private static LocalizableText Join(LocalizableText first, LocalizableText second) =>
        new("{0}; {1}", [first, second]);

    private static LocalizableText Describe(IGrouping<FormKind, string> words)
    {
        var list = CleanText.Excerpt(
            string.Join(", ", words.Distinct(StringComparer.OrdinalIgnoreCase)),
            MaxListLength
        );
        return words.Key switch
        {
            FormKind.Inflection => LocalizableText.Of("inflections of {0}", list),
            FormKind.Compound => LocalizableText.Of("compounds with {0}", list),
            _ => LocalizableText.Of("spellings of {0} with other punctuation or spacing", list),
        };
    }

    private sealed record Gap(string Word, FormKind Kind, bool IsExcluded);
}
