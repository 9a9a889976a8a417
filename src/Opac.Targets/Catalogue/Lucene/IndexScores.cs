using Lucene.Net.Index;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Targets.Catalogue.Lucene.Clauses;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>How one search scores the documents of a snapshot. It is not thread-safe.</summary>
internal sealed class IndexScores(ScoringModel model, SnapshotWords snapshot)
{
    private readonly Dictionary<string, float[]> halfwayByElement = [];

    public ScoringModel Model => model;

    /// <summary>Opens the lengths of a field in which a segment has words.</summary>
    /// <param name="searched">
    /// The element that the query names, or null. Lengths are judged against its average.
    /// </param>
    public FieldLengths OpenLengths(AtomicReader segment, string field, Element? searched)
    {
        var key = searched?.Name ?? "";
        if (!halfwayByElement.TryGetValue(key, out var halfwayByCode))
        {
            var averageLength = model.Statistics.FindAverageLength(searched) ?? MeasureOwnAverage(searched);
            halfwayByCode = new float[LengthCodes.Count];
            for (var code = 0; code < halfwayByCode.Length; code++)
            {
                halfwayByCode[code] = Bm25.HalfwayFrequency(LengthCodes.Decode(code), averageLength);
            }

            halfwayByElement[key] = halfwayByCode;
        }

        return new FieldLengths(snapshot.GetLengthCodes(segment, field), halfwayByCode);
    }

    // The shared statistics lack a catalogue that was too slow to give its own.
    private float MeasureOwnAverage(Element? searched)
    {
        var lengths = snapshot.MeasureLengths(searched);
        return (float)lengths.Words / lengths.Texts;
    }
}
