using Lucene.Net.Index;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Lucene.Layout;
using static Lucene.Net.Search.DocIdSetIterator;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Makes a <see cref="FacetTable"/> from a snapshot's terms. That happens when a page first needs the table, so it
/// costs an import nothing.
/// </summary>
internal sealed class FacetTableBuilder
{
    private readonly IndexReader reader;
    private readonly string language;
    private readonly Dictionary<HeadingKind, FacetTable.HeadingRange> headingsByKind = [];
    private readonly List<string> texts = [];
    private readonly List<int[]> documentsByHeading = [];
    private readonly List<YearSet> yearSets = [YearSet.None];

    // The index of the set that comes of adding some years to a set.
    private readonly Dictionary<(int Set, YearRange Added), int> widenedSets = [];

    // For each document, this first holds its number of headings, and then the end of its row. Each row is filled
    // from its end, which leaves the row's start here.
    private readonly int[] rowOffsets;

    private FacetTableBuilder(IndexReader reader, string language)
    {
        this.reader = reader;
        this.language = language;
        rowOffsets = new int[reader.MaxDoc + 1];
    }

    public static FacetTable Build(IndexReader reader, IEnumerable<Element> dateElements, string language) =>
        new FacetTableBuilder(reader, language).Build(dateElements);

    private FacetTable Build(IEnumerable<Element> dateElements)
    {
        foreach (var kind in HeadingKind.Facets)
        {
            headingsByKind[kind] = ReadHeadings(kind);
        }

        var yearSetByDocument = ReadYears(dateElements);
        var values = AllocateRows();
        FillRows(values, yearSetByDocument);
        return new FacetTable
        {
            Language = language,
            RowStarts = rowOffsets,
            Values = values,
            Texts = texts,
            YearSets = yearSets,
            HeadingsByKind = headingsByKind,
        };
    }

    private FacetTable.HeadingRange ReadHeadings(HeadingKind kind)
    {
        var first = texts.Count;
        var valuesByKey = new Dictionary<string, int>();
        var groups = HeadingReader.ReadGroups(reader, kind, start: [], language);
        foreach (var (heading, documents) in groups.SelectMany(group => group))
        {
            if (valuesByKey.TryGetValue(heading.Key, out var value))
            {
                AddDocuments(value, documents);
                continue;
            }

            valuesByKey[heading.Key] = texts.Count;
            texts.Add(heading.Text);
            documentsByHeading.Add([.. documents]);
            foreach (var document in documents)
            {
                rowOffsets[document]++;
            }
        }

        return new FacetTable.HeadingRange(first, texts.Count, valuesByKey);
    }

    /// <summary>Adds to a heading that is filed in two positions, as "Doe, Jane" and "Doe Jane" are.</summary>
    private void AddDocuments(int heading, List<int> documents)
    {
        var added = documents.Except(documentsByHeading[heading]).ToList();
        documentsByHeading[heading] = [.. documentsByHeading[heading], .. added];
        foreach (var document in added)
        {
            rowOffsets[document]++;
        }
    }

    /// <summary>Returns, for each document, the index of its set of years.</summary>
    private int[] ReadYears(IEnumerable<Element> dateElements)
    {
        var yearSetByDocument = new int[reader.MaxDoc];
        DocsEnum? postings = null;
        foreach (var element in dateElements)
        {
            var terms = MultiFields.GetTerms(reader, IndexLayout.DaysField(element))?.GetEnumerator();
            while (terms is not null && terms.MoveNext())
            {
                var years = YearRange.FromDays(IndexLayout.DecodeDays(terms.Term));
                postings = terms.Docs(liveDocs: null, postings, DocsFlags.NONE);
                for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
                {
                    yearSetByDocument[document] = Widen(yearSetByDocument[document], years);
                }
            }
        }

        return yearSetByDocument;
    }

    /// <summary>Returns the index of the set that has the years of a set and some more.</summary>
    private int Widen(int set, YearRange added)
    {
        if (widenedSets.TryGetValue((set, added), out var widenedSet))
        {
            return widenedSet;
        }

        var widened = yearSets[set].With(added);
        if (widened == yearSets[set])
        {
            widenedSet = set;
        }
        else
        {
            widenedSet = yearSets.Count;
            yearSets.Add(widened);
        }

        widenedSets[(set, added)] = widenedSet;
        return widenedSet;
    }

    /// <summary>Turns each document's number of headings into the end of its row, which also has its years.</summary>
    private int[] AllocateRows()
    {
        var documentCount = reader.MaxDoc;
        var end = 0;
        for (var document = 0; document < documentCount; document++)
        {
            end += rowOffsets[document] + 1;
            rowOffsets[document] = end;
        }

        rowOffsets[documentCount] = end;
        return new int[end];
    }

    private void FillRows(int[] values, int[] yearSetByDocument)
    {
        for (var document = 0; document < yearSetByDocument.Length; document++)
        {
            PrependToRow(values, document, texts.Count + yearSetByDocument[document]);
        }

        for (var heading = 0; heading < documentsByHeading.Count; heading++)
        {
            foreach (var document in documentsByHeading[heading])
            {
                PrependToRow(values, document, heading);
            }
        }
    }

    private void PrependToRow(int[] values, int document, int value)
    {
        rowOffsets[document]--;
        values[rowOffsets[document]] = value;
    }
}
