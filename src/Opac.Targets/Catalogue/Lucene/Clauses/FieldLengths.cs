using Opac.Aggregation.Searching.Ranking;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>The lengths of one field in a segment's documents, as they bear on scores.</summary>
/// <param name="halfwayByCode">
/// The <see cref="Bm25.HalfwayFrequency"/> for each of the <see cref="LengthCodes"/>.
/// </param>
internal readonly struct FieldLengths(byte[] codes, float[] halfwayByCode)
{
    public float HalfwayFrequencyOf(int document) => halfwayByCode[codes[document]];
}
