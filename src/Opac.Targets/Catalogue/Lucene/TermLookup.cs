using Lucene.Net.Index;
using Lucene.Net.Search;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Seeks each term of one query once in each segment. Lucene would do so for the term's frequency, and again to search
/// it. It is not thread-safe.
/// </summary>
internal sealed class TermLookup(IndexReader reader)
{
    private const long UnknownTotalFrequency = -1;

    // For each field, this has one enumerator for each segment, which is null where the segment lacks the field.
    private readonly Dictionary<string, TermsEnum?[]> enumeratorsByField = [];
    private readonly Dictionary<Term, List<TermLocation>> locationsByTerm = [];

    /// <summary>Counts the documents that have a term, including deleted ones.</summary>
    public int CountDocuments(Term term) => Locate(term).Sum(location => location.Frequency);

    /// <param name="frequency">The number of documents that the term is scored as having.</param>
    public TermQuery CreateQuery(Term term, int frequency)
    {
        var context = new TermContext(reader.Context);
        var locations = Locate(term);
        for (var index = 0; index < locations.Count; index++)
        {
            // Lucene adds up the segments' frequencies, so the first is given all of it.
            var location = locations[index];
            context.Register(location.State, location.Segment, index == 0 ? frequency : 0, UnknownTotalFrequency);
        }

        return new TermQuery(term, context);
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
