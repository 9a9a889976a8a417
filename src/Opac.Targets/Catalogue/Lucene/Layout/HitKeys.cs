using System.Buffers.Binary;
using Lucene.Net.Util;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// Encodes a document's value of <see cref="IndexLayout.KeysField"/>: its change number, its date's sort key and its
/// duplicate key, in eight bytes each, and then its title's sort key.
/// </summary>
internal static class HitKeys
{
    private const int DateOffset = sizeof(long);
    private const int DuplicateKeyOffset = DateOffset + sizeof(long);
    private const int TitleOffset = DuplicateKeyOffset + sizeof(long);
    private const long NoDate = long.MinValue;

    public static byte[] Encode(Hit hit)
    {
        var bytes = new byte[TitleOffset + (hit.TitleSortKey?.Length ?? 0)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, hit.Handle);
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(DateOffset), hit.DateKey ?? NoDate);
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(DuplicateKeyOffset), hit.DuplicateKey);
        hit.TitleSortKey?.CopyTo(bytes, TitleOffset);
        return bytes;
    }

    /// <param name="withTitle">Whether the title's sort key is needed, which costs a copy.</param>
    public static Hit Decode(BytesRef keys, float score, bool withTitle)
    {
        var bytes = keys.Bytes.AsSpan(keys.Offset, keys.Length);
        var handle = BinaryPrimitives.ReadInt64BigEndian(bytes);
        var date = BinaryPrimitives.ReadInt64BigEndian(bytes[DateOffset..]);
        var duplicateKey = BinaryPrimitives.ReadInt64BigEndian(bytes[DuplicateKeyOffset..]);
        var title = withTitle && bytes.Length > TitleOffset ? bytes[TitleOffset..].ToArray() : null;
        return new Hit(handle, score, date == NoDate ? null : date, title, duplicateKey);
    }
}
