using System.Text;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>
/// Counts how often a record has the words of a query, for the <see cref="RecordScorer"/>. Not thread-safe.
/// </summary>
/// <param name="isUbiquitous">Tells whether nearly every record of the archive has a form in an element.</param>
internal sealed class OccurrenceCounter(string language, Func<UbiquitousWord, bool> isUbiquitous)
{
    private readonly Matcher matcher = new(language);

    /// <returns>The frequency in each element that has the leaf.</returns>
    public List<ElementFrequency> Count(Query.Textual leaf, Record record)
    {
        var frequencies = new List<ElementFrequency>();
        foreach (var field in record.FieldsIn(leaf.Element))
        {
            var count = matcher.CountOccurrences(leaf, field.Text);
            if (count == 0)
            {
                continue;
            }

            // A record's fields are in the order of their elements.
            var inValue = CountInValue(leaf, field, count);
            if (frequencies is [.., var last] && last.Element == field.Element)
            {
                frequencies[^1] = last with
                {
                    Count = last.Count + count,
                    Frequency = last.Frequency + inValue.Frequency,
                    TypedFrequency = last.TypedFrequency + inValue.TypedFrequency,
                };
            }
            else
            {
                frequencies.Add(inValue);
            }
        }

        return frequencies.ConvertAll(frequency => Weigh(frequency, leaf));
    }

    /// <summary>Counts how often a record has a pair of words close together, by the weights of its elements.</summary>
    public float Count(WordPair pair, Record record)
    {
        var frequency = 0f;
        foreach (var field in record.Fields)
        {
            var isSearched = pair.Element is null || pair.Element == field.Element;
            if (!isSearched || !MayHave(field.Text, pair.First) || !MayHave(field.Text, pair.Second))
            {
                continue;
            }

            if (
                IsUbiquitous(field.Element, pair.First.TypedForms)
                || IsUbiquitous(field.Element, pair.Second.TypedForms)
            )
            {
                return 0;
            }

            var forms = WordRules.Split(field.Text).ConvertAll(word => WordRules.GetForms(word));
            var inValue = pair.CountOccurrences(Find(pair.First, forms), Find(pair.Second, forms));
            frequency += inValue * (pair.Element is null ? Bm25.WeightOf(field.Element) : 1);
        }

        return frequency;
    }

    private static bool MayHave(string text, TypedWord word) =>
        !Ascii.IsValid(text) || word.Forms.Any(form => text.Contains(form, StringComparison.OrdinalIgnoreCase));

    private static List<int> Find(TypedWord word, List<string[]> formsByPosition) =>
        [
            .. Enumerable
                .Range(0, formsByPosition.Count)
                .Where(position => formsByPosition[position].Any(word.Forms.Contains)),
        ];

    private ElementFrequency CountInValue(Query.Textual leaf, Field field, int count)
    {
        if (leaf.Words is not [{ Kind: WordKind.Forms or WordKind.Stem } word])
        {
            return new ElementFrequency(field.Element, count, count, count, IsUbiquitous: false);
        }

        var pattern = matcher.GetPattern(word);
        var typedCount = 0;
        var compoundCount = 0;
        foreach (var written in new WordScanner(field.Text))
        {
            var forms = WordRules.GetForms(written);
            if (forms.Any(pattern.TypedForms.Contains))
            {
                typedCount++;
            }
            else if (!forms.Any(pattern.WholeForms.Contains) && forms.Any(pattern.IsCompound))
            {
                compoundCount++;
            }
        }

        var frequency = count - (compoundCount * (1 - Bm25.CompoundFrequency));
        return new ElementFrequency(field.Element, count, frequency, typedCount, IsUbiquitous: false);
    }

    private ElementFrequency Weigh(ElementFrequency plain, Query.Textual leaf)
    {
        // An element counts for more only where the query does not name it.
        var weight = leaf.Element is null ? Bm25.WeightOf(plain.Element) : 1;
        var isCommon = leaf.Words.All(word => IsUbiquitous(plain.Element, matcher.GetPattern(word).TypedForms));
        return plain with
        {
            Frequency = Discount(plain.Frequency),
            TypedFrequency = Discount(plain.TypedFrequency),
            IsUbiquitous = isCommon,
        };

        float Discount(float frequency) =>
            isCommon ? Math.Max(weight * (frequency - 1), Bm25.UbiquitousFrequency) : weight * frequency;
    }

    private bool IsUbiquitous(Element element, IReadOnlyList<string> forms) =>
        isUbiquitous(new UbiquitousWord(element, forms[0]));
}
