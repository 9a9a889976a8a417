using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>The query tree. Immutable; <see cref="Matcher"/> defines what it means. A null element stands for any element.</summary>
internal abstract class Query
{
    private string? printed;

    private Query()
    {
    }

    public static Query AllOf(IEnumerable<Query> parts) =>
        parts.SelectMany(part => part is And nested ? nested.Parts : [part]).ToArray() switch { [var only] => only, var flat => new And(flat) };

    public static Query AnyOf(IEnumerable<Query> parts) =>
        parts.SelectMany(part => part is Or { AreSynonyms: false } nested ? nested.Parts : [part]).ToArray() switch { [var only] => only, var flat => new Or(flat) };

    /// <summary>Any of several ways to say one thing.</summary>
    public static Query Synonyms(IReadOnlyList<Query> parts) => parts is [var only] ? only : new Or(parts) { AreSynonyms = true };

    /// <summary>The parts of an OR at any depth; any other query itself.</summary>
    public IEnumerable<Query> Alternatives() => this is Or or ? or.Parts.SelectMany(part => part.Alternatives()) : [this];

    /// <summary>The query in the query language, with every grouping spelled out.</summary>
    public sealed override string ToString() => printed ??= QueryPrinter.Print(this);

    /// <summary>The leaves that speak for a hit: all but those after NOT.</summary>
    public IEnumerable<Query> WantedLeaves() => this switch
    {
        And and => and.Parts.SelectMany(part => part.WantedLeaves()),
        Or or => or.Parts.SelectMany(part => part.WantedLeaves()),
        AndNot not => not.Wanted.WantedLeaves(),
        Like like => like.Widened.WantedLeaves(),
        _ => [this],
    };

    public sealed class Everything : Query;

    public sealed class And(IReadOnlyList<Query> parts) : Query
    {
        public IReadOnlyList<Query> Parts { get; } = parts;
    }

    public sealed class Or(IReadOnlyList<Query> parts) : Query
    {
        public IReadOnlyList<Query> Parts { get; } = parts;

        /// <summary>Whether a record ranks by its best part alone, so that a translation counts as much as the typed word.</summary>
        public bool AreSynonyms { get; init; }
    }

    public sealed class AndNot(Query wanted, Query unwanted) : Query
    {
        public Query Wanted { get; } = wanted;

        public Query Unwanted { get; } = unwanted;
    }

    public abstract class Leaf(Element? element) : Query
    {
        public Element? Element { get; } = element;
    }

    public abstract class Textual(Element? element, IReadOnlyList<SearchWord> words, int distance, bool ordered) : Leaf(element)
    {
        public IReadOnlyList<SearchWord> Words { get; } = words;

        /// <summary>How many other words may stand among them.</summary>
        public int Distance { get; } = distance;

        public bool Ordered { get; } = ordered;
    }

    /// <summary>One word, or several that follow each other inside one value.</summary>
    public sealed class Phrase(Element? element, IReadOnlyList<SearchWord> words) : Textual(element, words, 0, ordered: true);

    /// <summary>Words close together inside one value.</summary>
    public sealed class Near(Element? element, IReadOnlyList<SearchWord> words, int distance, bool ordered) : Textual(element, words, distance, ordered);

    /// <summary>A value that has these words and no others. The element's values have to be headings.</summary>
    public sealed class Whole(Element element, string text) : Leaf(element)
    {
        public new Element Element => base.Element!;

        public HeadingKind Kind => HeadingKind.Of(Element)!;

        public string Text { get; } = Heading.Cut(text);

        public string Key { get; } = Heading.KeyOf(text);

        /// <summary>What a source that knows only words can be asked instead. A cut may have split the last word.</summary>
        public Phrase Widened => field ??= new(
            Element, [.. WordRules.Split(Text).Select(word => new SearchWord(word)).ToList() is var words && words.Count > 1 && Text.EndsWith('…') ? words[..^1] : words]);

        /// <summary>Its words as a phrase of the query language, in any element.</summary>
        public string AsPhrase() => Text.EndsWith('…') ? new Phrase(null, Widened.Words).ToString() : QueryPrinter.Quoted(Text);
    }

    /// <summary>A readable date that overlaps some days.</summary>
    /// <param name="text">The days as the query language writes them.</param>
    public sealed class Dated(Element element, DayRange days, string text) : Leaf(element)
    {
        public new Element Element => base.Element!;

        public DayRange Days { get; } = days;

        public string Text { get; } = text;
    }

    /// <summary>A concept, by a label or its id. The search service replaces it by words, so no target or Matcher meets it.</summary>
    public sealed class About(Element? element, string text) : Leaf(element)
    {
        public string Text { get; } = text;

        /// <summary>Where it stands in the text of its query.</summary>
        public int Index { get; init; }
    }

    /// <summary>The element's words, or the whole record's, have at least this cosine with those of a text. Qualified forms are each compared alone.</summary>
    public sealed class Like(Element? element, string text, double threshold) : Leaf(element)
    {
        public const double UsualThreshold = 0.3;

        public string Text { get; } = text;

        public double Threshold { get; } = threshold;

        public WordVector Vector { get; } = new([(text, 1)]);

        /// <summary>Finds every hit, and more.</summary>
        public Query Widened => field ??= AnyOf(Vector.Essential(Threshold).Select(form => new Phrase(Element, [new SearchWord(form)])));

        public double CosineWith(Record record) => Element is null
            ? Vector.Cosine(new WordVector(record.Fields.Select(value => (value.Text, Element.Title.Covers(value.Element) ? Record.TitleWeight : 1))))
            : record.In(Element).GroupBy(value => value.Element, value => (value.Text, 1)).Select(texts => Vector.Cosine(new WordVector(texts))).DefaultIfEmpty().Max();
    }

    /// <summary>The element has a value.</summary>
    public sealed class Present(Element element) : Leaf(element)
    {
        public new Element Element => base.Element!;
    }
}
