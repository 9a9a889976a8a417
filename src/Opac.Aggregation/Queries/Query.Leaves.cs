using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Queries;

internal abstract partial class Query
{
    /// <summary>A condition on the values of a record.</summary>
    public abstract class Leaf(Element? element) : Query
    {
        /// <summary>The element to look at, with its qualified forms. Null stands for any element.</summary>
        public Element? Element { get; } = element;
    }

    /// <summary>Asks for words that stand together inside one value.</summary>
    public abstract class Textual(Element? element, IReadOnlyList<SearchWord> words, int distance, bool ordered)
        : Leaf(element)
    {
        public IReadOnlyList<SearchWord> Words { get; } = words;

        /// <summary>How many other words may stand among the searched ones.</summary>
        public int Distance { get; } = distance;

        /// <summary>Whether the words have to stand in the order of <see cref="Words"/>.</summary>
        public bool IsOrdered { get; } = ordered;
    }

    /// <summary>Asks for one word, or for several that follow each other inside one value.</summary>
    public sealed class Phrase(Element? element, IReadOnlyList<SearchWord> words)
        : Textual(element, words, distance: 0, ordered: true)
    {
        /// <summary>
        /// The phrase with its punctuation, if it was typed without quotes and marks, such as <c>O'Dwyer</c>. Only such
        /// a phrase is given other forms.
        /// </summary>
        public string? UnquotedText { get; init; }

        /// <summary>Whether it was typed in quotes, which keeps the thesaurus from broadening it.</summary>
        public bool IsQuoted { get; init; }
    }

    /// <summary>Asks for words that are close together inside one value.</summary>
    public sealed class Near(Element? element, IReadOnlyList<SearchWord> words, int distance, bool ordered)
        : Textual(element, words, distance, ordered);

    /// <summary>Asks for a readable date that overlaps a range of days.</summary>
    public sealed class Dated(Element element, DayRange days, string text) : Leaf(element)
    {
        public new Element Element => base.Element!;

        public DayRange Days { get; } = days;

        /// <summary>The days as the query language writes them, such as <c>1960..1969</c>.</summary>
        public string Text { get; } = text;
    }

    /// <summary>Asks for a readable running time within a range of whole seconds, with both ends included.</summary>
    public sealed class Timed(Element element, long minSeconds, long maxSeconds, string text) : Leaf(element)
    {
        public new Element Element => base.Element!;

        public long MinSeconds { get; } = minSeconds;

        public long MaxSeconds { get; } = maxSeconds;

        /// <summary>The range as the query language writes it, such as <c>&gt;0:20:00</c>.</summary>
        public string Text { get; } = text;

        public bool Accepts(string value) =>
            RunningTime.ParseSeconds(value) is { } seconds && seconds >= MinSeconds && seconds <= MaxSeconds;
    }

    /// <summary>
    /// Asks for a concept of the thesaurus. The search service replaces it by words, so neither a target nor the
    /// <see cref="Matcher"/> meets it.
    /// </summary>
    public sealed class About(Element? element, string text) : Leaf(element)
    {
        /// <summary>A label of the concept, or its id.</summary>
        public string Text { get; } = text;

        /// <summary>Where the leaf starts in the text of its query, for error messages.</summary>
        public int Index { get; init; }
    }

    /// <summary>
    /// Asks for records whose words resemble those of a text. It compares the words of the element, or without one
    /// those of the whole record. Each qualified form of the element is compared on its own.
    /// </summary>
    public sealed class Like(Element? element, string text, double threshold) : Leaf(element)
    {
        public const double DefaultThreshold = 0.3;

        public string Text { get; } = text;

        /// <summary>The minimum cosine between the vectors of the text and of a hit.</summary>
        public double Threshold { get; } = threshold;

        public WordVector Vector { get; } = new([new RepeatedText(text, Times: 1)]);

        /// <summary>A query for single words that finds every hit, and more.</summary>
        public Query Widened => field ??= Widen();

        /// <summary>Measures how much a record resembles the text, from 0 to 1.</summary>
        public double CosineWith(Record record)
        {
            if (Element is null)
            {
                return CosineWithTexts(record.Fields.Select(RepeatIfTitle));
            }

            var textsByElement = record
                .FieldsIn(Element)
                .GroupBy(field => field.Element, field => new RepeatedText(field.Text, Times: 1));
            return textsByElement.Select(CosineWithTexts).DefaultIfEmpty().Max();
        }

        private double CosineWithTexts(IEnumerable<RepeatedText> texts) => Vector.Cosine(new WordVector(texts));

        private static RepeatedText RepeatIfTitle(Field field)
        {
            var times = Element.Title.Covers(field.Element) ? Record.TitleWeight : 1;
            return new RepeatedText(field.Text, times);
        }

        private Query Widen()
        {
            var forms = Vector.FindEssentialForms(Threshold);
            return AnyOf(forms.Select(form => new Phrase(Element, [new SearchWord(form)])));
        }
    }

    /// <summary>Asks for records in which the element has any value.</summary>
    public sealed class Present(Element element) : Leaf(element)
    {
        public new Element Element => base.Element!;
    }
}
