using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// Turns records into one segment of the index after another. Lucene's own writer looks each word up once for each field, and scatters its postings over memory,
/// which took almost half of an import. Here a word is looked up once and appended. One builder serves one thread.
/// </summary>
internal sealed class SegmentBuilder
{
    private const int MostRecentHeadings = 60_000;

    private readonly string language;
    private readonly CommonWords common;
    private readonly TermTable terms = new();
    private readonly Dictionary<string, FieldTokens> fields = [];
    private readonly Dictionary<Element, ElementFields> elements = [];
    private readonly Dictionary<Field, int> recentHeadings = [];
    private readonly List<byte[]> keys = [];
    private readonly FieldTokens any, pairs, present, arrived;
    private readonly byte[] form = new byte[Encoding.UTF8.GetMaxByteCount(WordRules.LongestForm)];
    private long[] occurrences = [];
    private int boundary;

    public SegmentBuilder(string language, CommonWords common)
    {
        (this.language, this.common) = (language, common);
        (any, pairs) = (Named(IndexLayout.Any, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS), Named(IndexLayout.Pairs, IndexOptions.DOCS_AND_FREQS));
        (present, arrived) = (Named(IndexLayout.Present), Named(IndexLayout.Arrived));
        Clear();
    }

    /// <summary>About how much memory writing the segment takes.</summary>
    public long Size => terms.Size + (100L * keys.Count) + (sizeof(long) * (long)any.Count) + fields.Values.Sum(tokens => sizeof(int) * (long)tokens.Count);

    public void Add(Change change, Record record)
    {
        var document = keys.Count;
        arrived.Begin(document).Add(NumberOf(IndexLayout.ArrivedTerm(change.Arrived)));
        for (var index = 0; index < record.Fields.Count; index++)
        {
            var value = record.Fields[index];
            var own = elements.GetValueOrDefault(value.Element) ?? (elements[value.Element] = FieldsOf(value.Element));
            var first = Separated(own.Words, document).Current.Length;
            AddWords(value.Text, own.Words);
            for (var copy = 0; copy < own.Weight; copy++)
            {
                Separated(any, document).Add(own.Words.Current[first..]);
            }

            present.Begin(document).Add(terms.NumberOf(own.Name));
            if (own.Kind is { } kind && HeadingOf(kind, value) is >= 0 and var heading)
            {
                own.Headings!.Begin(document).Add(heading);
            }

            if (value.Date is { } span)
            {
                own.Days!.Begin(document).Add(NumberOf(IndexLayout.DaysTerm(span.Days)));
            }
        }

        AddPairs(any.Begin(document).Current, pairs.Begin(document));
        keys.Add(IndexLayout.KeysOf(Hit.Of(record, change.Number, language)));
    }

    /// <summary>Adds what it holds as a segment, and starts the next.</summary>
    public void WriteTo(IndexWriter writer)
    {
        var most = fields.Values.Max(tokens => tokens.Count);
        occurrences = occurrences.Length >= most ? occurrences : GC.AllocateUninitializedArray<long>(most + (most / 8));
        if (keys.Count > 0)
        {
            using var segment = new BuiltSegment(new InvertedFields(terms, [.. fields.Values], occurrences), keys);
            writer.AddIndexes(segment);
        }

        Clear();
    }

    // The common words come first, so that their numbers are those of their list.
    private void Clear()
    {
        terms.Clear();
        keys.Clear();
        recentHeadings.Clear();
        fields.Values.ToList().ForEach(tokens => tokens.Clear());
        common.Forms.ToList().ForEach(word => NumberOf(word));
        boundary = NumberOf(IndexLayout.Boundary);
    }

    private FieldTokens Named(string name, IndexOptions options = IndexOptions.DOCS_ONLY) => fields.GetValueOrDefault(name) ?? (fields[name] = new FieldTokens(name, options));

    private ElementFields FieldsOf(Element element)
    {
        var (kind, weight) = (HeadingKind.Of(element), Element.Title.Covers(element) ? Record.TitleWeight : 1);
        return new ElementFields(
            Encoding.UTF8.GetBytes(element.Name), weight, Named(element.Name, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS),
            kind, kind is null ? null : Named(HeadingTerms.Field(kind)), element.IsDate ? Named(IndexLayout.DaysField(element)) : null);
    }

    private int NumberOf(BytesRef term) => terms.NumberOf(term.Bytes.AsSpan(term.Offset, term.Length));

    private int NumberOf(string word) => terms.NumberOf(form.AsSpan(0, Encoding.UTF8.GetBytes(word, form)));

    private FieldTokens Separated(FieldTokens tokens, int document)
    {
        if (!tokens.Begin(document).Current.IsEmpty)
        {
            tokens.Add(boundary);
        }

        return tokens;
    }

    // The forms of one word share its position.
    private void AddWords(string text, FieldTokens tokens)
    {
        for (var words = new WordScanner(text); words.MoveNext();)
        {
            if (words.IsAscii && words.Current.Length <= WordRules.LongestForm)
            {
                Ascii.ToLower(words.Current, form, out var length);
                tokens.Add(terms.NumberOf(form.AsSpan(0, length)));
                continue;
            }

            var forms = WordRules.Forms(words.Current);
            for (var index = 0; index < forms.Length; index++)
            {
                tokens.Add(index == 0 ? NumberOf(forms[index]) : ~NumberOf(forms[index]));
            }
        }
    }

    private void AddPairs(ReadOnlySpan<int> text, FieldTokens found)
    {
        var (previous, current, count) = (0, 0, common.Forms.Count);
        for (var index = 0; index < text.Length; index++)
        {
            (previous, current) = text[index] < 0 ? (previous, current) : (current, index);
            for (var before = previous; before < current && FieldTokens.TermOf(text[index]) < count; before++)
            {
                if (FieldTokens.TermOf(text[before]) < count)
                {
                    found.Add(terms.NumberOf([(byte)FieldTokens.TermOf(text[before]), (byte)FieldTokens.TermOf(text[index])]));
                }
            }
        }
    }

    /// <returns>-1 for a value that is no heading.</returns>
    private int HeadingOf(HeadingKind kind, Field value)
    {
        int Numbered() => HeadingTerms.TermOf(kind, value, language) is { } term ? NumberOf(term) : -1;
        // Subjects and names recur, and titles rarely do.
        if (kind == HeadingKind.Title)
        {
            return Numbered();
        }

        if (recentHeadings.Count == MostRecentHeadings)
        {
            recentHeadings.Clear();
        }

        value = value with { Text = Heading.Cut(value.Text) };
        return recentHeadings.TryGetValue(value, out var number) ? number : recentHeadings[value] = Numbered();
    }

    /// <param name="Weight">How often its words stand among those of any element.</param>
    private sealed record ElementFields(byte[] Name, int Weight, FieldTokens Words, HeadingKind? Kind, FieldTokens? Headings, FieldTokens? Days);
}
