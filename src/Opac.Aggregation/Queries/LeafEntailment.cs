using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Decides from their form whether one leaf of a query implies another, for <see cref="Satisfiability"/>.
/// </summary>
internal static class LeafEntailment
{
    /// <summary>
    /// Returns true if every record that matches <paramref name="narrow"/> certainly matches <paramref name="wide"/>.
    /// False may also mean that this could not be shown.
    /// </summary>
    public static bool Entails(Query.Leaf narrow, Query.Leaf wide)
    {
        if (!CoversElementOf(wide, narrow))
        {
            return false;
        }

        return (narrow, wide) switch
        {
            (_, Query.Present) => true,
            (Query.Dated narrowDate, Query.Dated wideDate) => wideDate.Days.Contains(narrowDate.Days),
            (Query.Textual textual, Query.Textual { Words: [var word] }) => AnyWordEntails(textual.Words, word),
            (Query.Phrase phrase, Query.Textual textual) => PhraseEntails(phrase, textual),
            (Query.Near narrowNear, Query.Near wideNear) => NearEntails(narrowNear, wideNear),
            _ => narrow.ToString() == wide.ToString(),
        };
    }

    private static bool CoversElementOf(Query.Leaf wide, Query.Leaf narrow)
    {
        if (wide.Element is null)
        {
            return true;
        }

        return narrow.Element is not null && wide.Element.Covers(narrow.Element);
    }

    // A phrase satisfies any phrase or near(…) whose words it has in a row.
    private static bool PhraseEntails(Query.Phrase narrow, Query.Textual wide)
    {
        for (var start = 0; start + wide.Words.Count <= narrow.Words.Count; start++)
        {
            if (WordsEntailFrom(start, narrow.Words, wide.Words))
            {
                return true;
            }
        }

        return false;
    }

    private static bool NearEntails(Query.Near narrow, Query.Near wide)
    {
        var isAtLeastAsStrict = narrow.Distance <= wide.Distance && (narrow.IsOrdered || !wide.IsOrdered);
        return isAtLeastAsStrict
            && narrow.Words.Count == wide.Words.Count
            && WordsEntailFrom(0, narrow.Words, wide.Words);
    }

    private static bool WordsEntailFrom(int start, IReadOnlyList<SearchWord> narrow, IReadOnlyList<SearchWord> wide)
    {
        for (var index = 0; index < wide.Count; index++)
        {
            if (!WordEntails(narrow[start + index], wide[index]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AnyWordEntails(IReadOnlyList<SearchWord> narrow, SearchWord wide) =>
        narrow.Any(word => WordEntails(word, wide));

    private static bool WordEntails(SearchWord narrow, SearchWord wide)
    {
        if (narrow.Kind == WordKind.Pattern || wide.Kind == WordKind.Pattern)
        {
            return narrow == wide;
        }

        var narrowForms = WordRules.GetForms(narrow.Text);
        var wideForms = WordRules.GetForms(wide.Text);

        // Stems and other forms need not start as the typed word does.
        if (wide.Kind == WordKind.Prefix && narrow.Kind is WordKind.Exact or WordKind.Prefix)
        {
            return narrowForms.All(form => StartsWithAny(form, wideForms));
        }

        var isAtLeastAsStrict = narrow.Kind == WordKind.Exact || narrow.Kind == wide.Kind;
        return isAtLeastAsStrict && narrowForms.All(form => wideForms.Contains(form));
    }

    private static bool StartsWithAny(string form, string[] prefixes) =>
        prefixes.Any(prefix => form.StartsWith(prefix, StringComparison.Ordinal));
}
