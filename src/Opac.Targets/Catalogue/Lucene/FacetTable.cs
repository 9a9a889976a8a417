using Lucene.Net.Index;
using Lucene.Net.Search;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// For each document of a snapshot, the numbers of its headings and of its years. They lie side by side in memory, so that counting a hit
/// touches one place. It is made from the index's terms when a page first needs it, which costs an import nothing. Immutable.
/// </summary>
internal sealed class FacetTable
{
    private readonly Dictionary<HeadingKind, (int First, int End, Dictionary<string, int> Numbers)> kinds = [];
    private readonly List<string> texts = [];

    public FacetTable(IndexReader reader, IEnumerable<Element> dateElements, string language)
    {
        Language = language;
        Starts = new int[reader.MaxDoc + 1];
        var documentsByNumber = new List<int[]>();
        foreach (var kind in HeadingKind.Facets)
        {
            var (first, numbers) = (texts.Count, new Dictionary<string, int>());
            foreach (var (heading, documents) in HeadingTerms.From(reader, kind, [], language).SelectMany(same => same))
            {
                numbers[heading.Key] = texts.Count;
                texts.Add(heading.Text);
                documentsByNumber.Add([.. documents]);
                documents.ForEach(document => Starts[document]++);
            }

            kinds[kind] = (first, texts.Count, numbers);
        }

        // Each row is filled from its end, which leaves Starts at the rows' starts.
        for (var (document, end) = (0, 0); document < Starts.Length; document++)
        {
            Starts[document] = end += Starts[document] + (document < reader.MaxDoc ? 1 : 0);
        }

        Numbers = new int[Starts[^1]];
        foreach (var (document, years) in ReadYears(reader, dateElements).Index())
        {
            Numbers[--Starts[document]] = texts.Count + years;
        }

        foreach (var (number, documents) in documentsByNumber.Index())
        {
            Array.ForEach(documents, document => Numbers[--Starts[document]] = number);
        }
    }

    public string Language { get; }

    /// <summary>Where each document's row starts in <see cref="Numbers"/>; it ends where the next one starts.</summary>
    public int[] Starts { get; }

    public int[] Numbers { get; }

    /// <summary>The headings, whose numbers come first.</summary>
    public IReadOnlyList<string> Texts => texts;

    /// <summary>Their numbers follow those of the headings.</summary>
    public List<YearSet> Years { get; } = [YearSet.None];

    public (int First, int End, Dictionary<string, int> Numbers) Of(HeadingKind kind) => kinds[kind];

    private int[] ReadYears(IndexReader reader, IEnumerable<Element> dateElements)
    {
        var (sets, widened) = (new int[reader.MaxDoc], new Dictionary<(int Set, YearRange Added), int>());
        DocsEnum? postings = null;
        foreach (var terms in dateElements.Select(element => MultiFields.GetTerms(reader, IndexLayout.DaysField(element))?.GetEnumerator()).OfType<TermsEnum>())
        {
            while (terms.MoveNext())
            {
                var range = YearRange.Of(IndexLayout.DaysOf(terms.Term));
                for (postings = terms.Docs(null, postings, DocsFlags.NONE); postings.NextDoc() is not DocIdSetIterator.NO_MORE_DOCS and var document;)
                {
                    if (!widened.TryGetValue((sets[document], range), out var set))
                    {
                        var wider = Years[sets[document]].With(range);
                        set = widened[(sets[document], range)] = wider == Years[sets[document]] ? sets[document] : Years.Count;
                        if (set == Years.Count)
                        {
                            Years.Add(wider);
                        }
                    }

                    sets[document] = set;
                }
            }
        }

        return sets;
    }
}
