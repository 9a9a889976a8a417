using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// Shows Lucene a segment that was built in memory, for it to write as it would a merged one. It implements only what
/// that takes.
/// </summary>
/// <param name="keysByDocument">The encoded <see cref="HitKeys"/> of each document.</param>
internal sealed class BuiltSegment(InvertedFields fields, List<byte[]> keysByDocument) : AtomicReader
{
    public override int NumDocs => keysByDocument.Count;

    public override int MaxDoc => keysByDocument.Count;

    public override Fields Fields => fields;

    public override IBits? LiveDocs => null;

    public override FieldInfos FieldInfos { get; } = DescribeFields(fields);

    public override NumericDocValues? GetNormValues(string field) =>
        fields.FindTokens(field) is { } tokens ? new Norms(tokens.CountPositions(MaxDoc)) : null;

    public override BinaryDocValues GetBinaryDocValues(string field) => new Keys(keysByDocument);

    public override IBits GetDocsWithField(string field) => new Bits.MatchAllBits(MaxDoc);

    public override NumericDocValues? GetNumericDocValues(string field) => null;

    public override SortedDocValues? GetSortedDocValues(string field) => null;

    public override SortedSetDocValues? GetSortedSetDocValues(string field) => null;

    public override Fields? GetTermVectors(int docID) => null;

    public override void Document(int docID, StoredFieldVisitor visitor)
    {
        // A document has no stored fields, since the records are in the store.
    }

    public override void CheckIntegrity()
    {
        // The segment has never left memory.
    }

    protected override void DoClose()
    {
        // The segment's builder goes on using the memory.
    }

    private static FieldInfos DescribeFields(InvertedFields fields)
    {
        var keysField = new FieldInfo(
            IndexLayout.KeysField,
            indexed: false,
            number: 0,
            storeTermVector: false,
            omitNorms: false,
            storePayloads: false,
            IndexOptions.NONE,
            DocValuesType.BINARY,
            normsType: DocValuesType.NONE,
            attributes: null
        );
        var indexedFields = fields.Tokens.Select((tokens, index) => DescribeIndexedField(tokens, number: index + 1));
        return new FieldInfos([keysField, .. indexedFields]);
    }

    /// <summary>Only the fields that hold words are scored by their length, so only they have norms.</summary>
    private static FieldInfo DescribeIndexedField(FieldTokens tokens, int number) =>
        new(
            tokens.Name,
            indexed: true,
            number,
            storeTermVector: false,
            omitNorms: !tokens.HasPositions,
            storePayloads: false,
            tokens.Options,
            DocValuesType.NONE,
            normsType: tokens.HasPositions ? DocValuesType.NUMERIC : DocValuesType.NONE,
            attributes: null
        );

    private sealed class Keys(List<byte[]> keysByDocument) : BinaryDocValues
    {
        public override void Get(int docID, BytesRef result)
        {
            var keys = keysByDocument[docID];
            result.Bytes = keys;
            result.Offset = 0;
            result.Length = keys.Length;
        }
    }

    /// <summary>The length of one field in each document, as one of the <see cref="LengthCodes"/>.</summary>
    private sealed class Norms(int[] lengths) : NumericDocValues
    {
        private const int PrecomputedLengths = 1024;

        private static readonly sbyte[] CodesByLength =
        [
            .. Enumerable.Range(0, PrecomputedLengths).Select(LengthCodes.Encode),
        ];

        public override long Get(int docID)
        {
            var length = lengths[docID];
            return length < CodesByLength.Length ? CodesByLength[length] : LengthCodes.Encode(length);
        }
    }
}
