using Lucene.Net.Index;
using Lucene.Net.Search;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Seeks each term of one query once in each segment. Lucene would do so for its frequency, and again to search it. Not thread-safe.</summary>
internal sealed class TermLookup(IndexReader reader)
{
    private readonly Dictionary<string, TermsEnum?[]> segmentsByField = [];
    private readonly Dictionary<Term, List<(int Segment, TermState State, int Frequency)>> places = [];

    public int Frequency(Term term) => PlacesOf(term).Sum(place => place.Frequency);

    /// <param name="frequency">The number of documents that it is scored as having.</param>
    public TermQuery QueryFor(Term term, int frequency)
    {
        var context = new TermContext(reader.Context);
        foreach (var (index, place) in PlacesOf(term).Index())
        {
            context.Register(place.State, place.Segment, index == 0 ? frequency : 0, -1);
        }

        return new TermQuery(term, context);
    }

    private List<(int Segment, TermState State, int Frequency)> PlacesOf(Term term)
    {
        if (!places.TryGetValue(term, out var found))
        {
            var segments = segmentsByField.GetValueOrDefault(term.Field)
                ?? (segmentsByField[term.Field] = [.. reader.Leaves.Select(segment => segment.AtomicReader.GetTerms(term.Field)?.GetEnumerator())]);
            places[term] = found = [.. segments.Index().Where(one => one.Item?.SeekExact(term.Bytes) == true).Select(one => (one.Index, one.Item!.GetTermState(), one.Item.DocFreq))];
        }

        return found;
    }
}
