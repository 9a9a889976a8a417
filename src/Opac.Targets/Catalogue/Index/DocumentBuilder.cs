using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Browsing;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Merging;
using Opac.Targets.Catalogue.Store;
using Field = Opac.Aggregation.Records.Field;
using LuceneField = Lucene.Net.Documents.Field;

namespace Opac.Targets.Catalogue.Index;

/// <summary>Turns records into Lucene documents. It reuses its fields, so a document lasts until the next; one builder serves one thread.</summary>
internal sealed class DocumentBuilder(string language, CommonWords common)
{
    private const int MostRecentHeadings = 60_000;

    private static readonly FieldType Words = new FieldType { IsIndexed = true, IsTokenized = true }.Freeze();
    private static readonly FieldType Labels = new FieldType { IsIndexed = true, IsTokenized = true, OmitNorms = true, IndexOptions = IndexOptions.DOCS_ONLY }.Freeze();

    private static readonly FieldType Counted = new FieldType(Labels) { IndexOptions = IndexOptions.DOCS_AND_FREQS }.Freeze();

    private readonly Dictionary<string, (TermList Terms, LuceneField Field)> fields = [];
    private readonly Dictionary<Element, HeadingKind?> kinds = [];
    private readonly Dictionary<HeadingKind, TermList> headings = [];
    private readonly Dictionary<Field, BytesRef?> recentHeadings = [];
    private readonly List<IIndexableField> document = [];
    private readonly BinaryDocValuesField keys = new(IndexLayout.Keys, new BytesRef());

    public IReadOnlyList<IIndexableField> Build(Change change, Record record)
    {
        document.Clear();
        headings.Clear();
        Start(IndexLayout.Arrived, Labels).AddTerm(IndexLayout.ArrivedTerm(change.Arrived));
        var (any, present) = (Start(IndexLayout.Any, Words), Start(IndexLayout.Present, Labels));
        for (var at = 0; at < record.Fields.Count;)
        {
            var element = record.Fields[at].Element;
            var (words, days) = (Start(element.Name, Words), element.IsDate ? Start(IndexLayout.DaysField(element), Labels) : null);
            present.AddTerm(new BytesRef(element.Name));
            var kind = kinds.TryGetValue(element, out var known) ? known : kinds[element] = HeadingKind.Of(element);
            for (; at < record.Fields.Count && record.Fields[at].Element == element; at++)
            {
                var first = words.AddValue(record.Fields[at].Text);
                for (var copy = Element.Title.Covers(element) ? Relevance.TitleWeight : 1; copy > 0; copy--)
                {
                    any.AddValue(words, first);
                }

                if (kind is not null && HeadingTerm(kind, record.Fields[at]) is { } heading)
                {
                    Headings(kind).AddTerm(heading);
                }

                if (record.Fields[at].Date is { } span)
                {
                    days?.AddTerm(IndexLayout.DaysTerm(span.Days));
                }
            }
        }

        Start(IndexLayout.Pairs, Counted).AddPairs(any, common);
        keys.SetBytesValue(IndexLayout.KeysOf(Hit.Of(record, change.Number, language)));
        document.Add(keys);
        return document;
    }

    // Several elements can share a kind.
    private TermList Headings(HeadingKind kind) => headings.TryGetValue(kind, out var started) ? started : headings[kind] = Start(HeadingTerms.Field(kind), Labels);

    // Subjects and names recur, and titles rarely do.
    private BytesRef? HeadingTerm(HeadingKind kind, Field value)
    {
        if (kind == HeadingKind.Title)
        {
            return HeadingTerms.TermOf(kind, value, language);
        }

        if (recentHeadings.Count == MostRecentHeadings)
        {
            recentHeadings.Clear();
        }

        value = value with { Text = Heading.Cut(value.Text) };
        return recentHeadings.TryGetValue(value, out var term) ? term : recentHeadings[value] = HeadingTerms.TermOf(kind, value, language);
    }

    private TermList Start(string name, FieldType type)
    {
        if (!fields.TryGetValue(name, out var known))
        {
            var terms = new TermList();
            fields[name] = known = (terms, new LuceneField(name, terms, type));
        }

        known.Terms.Clear();
        document.Add(known.Field);
        return known.Terms;
    }
}
