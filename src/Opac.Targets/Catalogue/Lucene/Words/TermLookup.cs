using Lucene.Net.Index;
using Opac.Aggregation.Searching.Sharing;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>
/// Seeks each term of one query once in each segment, however often its frequency and its postings are needed. It is
/// not thread-safe.
/// </summary>
internal sealed class TermLookup(IndexReader reader)
{
    // An open list of postings has buffers of about this size.
    private const int BytesPerPostings = 3000;

    // For each field, this has one enumerator for each segment, which is null where the segment lacks the field.
    private readonly Dictionary<string, TermsEnum?[]> enumeratorsByField = [];
    private readonly Dictionary<Term, List<TermLocation>> locationsByTerm = [];

    /// <summary>Counts the documents that have a term, including deleted ones.</summary>
    public int CountDocuments(Term term) => Locate(term).Sum(location => location.Frequency);

    /// <summary>Opens a term's live documents in a segment, or returns null if the segment lacks the term.</summary>
    public DocsEnum? OpenPostings(Term term, AtomicReaderContext segment, DocsFlags flags) =>
        MoveTo(term, segment)?.Docs(segment.AtomicReader.LiveDocs, reuse: null, flags);

    /// <summary>Opens a term's documents with their positions, or returns null if the segment lacks the term.</summary>
    public DocsAndPositionsEnum? OpenPositions(Term term, AtomicReaderContext segment) =>
        MoveTo(term, segment)?.DocsAndPositions(liveDocs: null, reuse: null, DocsAndPositionsFlags.NONE);

    private TermsEnum? MoveTo(Term term, AtomicReaderContext segment)
    {
        foreach (var location in Locate(term))
        {
            if (location.Segment == segment.Ord)
            {
                var terms = GetEnumerators(term.Field)[segment.Ord]!;
                terms.SeekExact(term.Bytes, location.State);
                CurrentWork.HeldBytes += BytesPerPostings;
                return terms;
            }
        }

        return null;
    }

    private List<TermLocation> Locate(Term term)
    {
        if (locationsByTerm.TryGetValue(term, out var locations))
        {
            return locations;
        }

        locations = [];
        var enumerators = GetEnumerators(term.Field);
        for (var segment = 0; segment < enumerators.Length; segment++)
        {
            if (enumerators[segment] is { } terms && terms.SeekExact(term.Bytes))
            {
                locations.Add(new TermLocation(segment, terms.GetTermState(), terms.DocFreq));
            }
        }

        locationsByTerm[term] = locations;
        return locations;
    }

    private TermsEnum?[] GetEnumerators(string field)
    {
        if (!enumeratorsByField.TryGetValue(field, out var enumerators))
        {
            enumerators = [.. reader.Leaves.Select(segment => segment.AtomicReader.GetTerms(field)?.GetEnumerator())];
            enumeratorsByField[field] = enumerators;
        }

        return enumerators;
    }

    /// <summary>Where a segment has a term's postings, and how many documents they list.</summary>
    private readonly record struct TermLocation(int Segment, TermState State, int Frequency);
}
