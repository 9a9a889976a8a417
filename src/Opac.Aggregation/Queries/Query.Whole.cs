using Opac.Aggregation.Records;

namespace Opac.Aggregation.Queries;

internal abstract partial class Query
{
    /// <summary>
    /// Asks for the values of one heading, as <see cref="Heading.Key"/> defines it. The element's values have to be
    /// headings.
    /// </summary>
    public sealed class Whole(Element element, string text) : Leaf(element)
    {
        private readonly string plainKey = Heading.KeyOf(text);

        public new Element Element => base.Element!;

        public HeadingKind Kind => HeadingKind.ForElement(Element)!;

        /// <summary>The value, cut to the length of a heading.</summary>
        public string Text { get; } = Heading.Truncate(text);

        /// <summary>A phrase that finds every hit and more, for an archive that can search only for words.</summary>
        public Phrase Widened => field ??= Widen();

        private bool IsTruncated => Text.EndsWith('…');

        /// <summary>Tells whether a value, in an archive of that language, is the one that is asked for.</summary>
        public bool Accepts(string value, string language) => Heading.KeyOf(value, language) == KeyIn(language);

        /// <summary>Writes the words as a phrase of the query language, to be searched for in any element.</summary>
        public string ToPhraseText() =>
            IsTruncated ? new Phrase(element: null, Widened.Words).ToString() : QueryPrinter.Quote(Text);

        private string KeyIn(string language) =>
            Alphabets.Of(language).IsPlain ? plainKey : Heading.KeyOf(Text, language);

        private Phrase Widen()
        {
            var words = WordRuns.Split(Text);
            if (IsTruncated && words.Count > 1)
            {
                // The cut may have split the last word.
                words.RemoveAt(words.Count - 1);
            }

            return new Phrase(Element, words);
        }
    }
}
