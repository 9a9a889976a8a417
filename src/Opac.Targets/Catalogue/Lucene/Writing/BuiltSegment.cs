using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>Shows Lucene a segment that was built in memory, for it to write as it would a merged one. It has only what that takes.</summary>
/// <param name="keys">Each document's.</param>
internal sealed class BuiltSegment(InvertedFields fields, List<byte[]> keys) : AtomicReader
{
    public override int NumDocs => keys.Count;

    public override int MaxDoc => keys.Count;

    public override Fields Fields => fields;

    public override IBits? LiveDocs => null;

    public override FieldInfos FieldInfos { get; } = new(
    [
        new FieldInfo(IndexLayout.Keys, false, 0, false, false, false, IndexOptions.NONE, DocValuesType.BINARY, DocValuesType.NONE, null),
        .. fields.Tokens.Select((tokens, index) => new FieldInfo(
            tokens.Name, true, index + 1, false, !tokens.HasPositions, false, tokens.Options, DocValuesType.NONE, tokens.HasPositions ? DocValuesType.NUMERIC : DocValuesType.NONE, null)),
    ]);

    public override NumericDocValues? GetNormValues(string field) => fields.Tokens.FirstOrDefault(tokens => tokens.Name == field) is { } found ? new Norms(found.Lengths(MaxDoc)) : null;

    public override BinaryDocValues GetBinaryDocValues(string field) => new Keys(keys);

    public override IBits GetDocsWithField(string field) => new Bits.MatchAllBits(MaxDoc);

    public override NumericDocValues? GetNumericDocValues(string field) => null;

    public override SortedDocValues? GetSortedDocValues(string field) => null;

    public override SortedSetDocValues? GetSortedSetDocValues(string field) => null;

    public override Fields? GetTermVectors(int docID) => null;

    public override void Document(int docID, StoredFieldVisitor visitor)
    {
        // Records are in the store.
    }

    public override void CheckIntegrity()
    {
        // It has never left memory.
    }

    protected override void DoClose()
    {
        // Its builder goes on using the memory.
    }

    private sealed class Keys(List<byte[]> keys) : BinaryDocValues
    {
        public override void Get(int docID, BytesRef result) => (result.Bytes, result.Offset, result.Length) = (keys[docID], 0, keys[docID].Length);
    }

    private sealed class Norms(int[] lengths) : NumericDocValues
    {
        private static readonly long[] OfUsualLengths = [.. Enumerable.Range(0, 1024).Select(Of)];

        public override long Get(int docID) => lengths[docID] < OfUsualLengths.Length ? OfUsualLengths[lengths[docID]] : Of(lengths[docID]);

        private static long Of(int length) => IndexLayout.Similarity.ComputeNorm(new FieldInvertState("", 0, length, 0, 0, 1));
    }
}
