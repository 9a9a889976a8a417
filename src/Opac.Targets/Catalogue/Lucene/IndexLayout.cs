using System.Buffers.Binary;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>The index's fields and terms. Each element also has a field of its own name; the others start with '#', which no element can.</summary>
internal static class IndexLayout
{
    /// <summary>Raise it with any change to the layout, the word rules or the sort keys: an index of another version is rebuilt.</summary>
    public const int Version = 4;

    /// <summary>The words of every element, with titles repeated for their weight.</summary>
    public const string Any = "#any";

    /// <summary>The pairs of <see cref="CommonWords"/> in <see cref="Any"/>.</summary>
    public const string Pairs = "#pairs";

    /// <summary>A term between two values of a field, so that no phrase or proximity reaches across.</summary>
    public const string Boundary = "|";

    /// <summary>The names of the elements that have a value.</summary>
    public const string Present = "#present";

    /// <summary>The key that later changes of a record replace it by.</summary>
    public const string Arrived = "#arrived";

    /// <summary>The change's number and the sort keys, in one doc value because Lucene.NET pays for reflection with each one that it adds.</summary>
    public const string Keys = "#keys";

    private const long NoDate = long.MinValue;

    public static BM25Similarity Similarity { get; } = new();

    public static string DaysField(Element element) => "#days " + element.Name;

    /// <summary>Terms sort by their first day.</summary>
    public static BytesRef DaysTerm(DayRange days)
    {
        var bytes = new byte[2 * sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, days.First ^ long.MinValue);
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(sizeof(long)), days.Last);
        return new BytesRef(bytes);
    }

    public static DayRange DaysOf(BytesRef term) => new(
        BinaryPrimitives.ReadInt64BigEndian(term.Bytes.AsSpan(term.Offset)) ^ long.MinValue,
        BinaryPrimitives.ReadInt64BigEndian(term.Bytes.AsSpan(term.Offset + sizeof(long))));

    public static byte[] KeysOf(Hit hit)
    {
        var bytes = new byte[(3 * sizeof(long)) + (hit.Title?.Length ?? 0)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, hit.Handle);
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(sizeof(long)), hit.Date ?? NoDate);
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(2 * sizeof(long)), hit.DuplicateKey);
        hit.Title?.CopyTo(bytes, 3 * sizeof(long));
        return bytes;
    }

    public static Hit HitOf(ReadOnlySpan<byte> keys, float score, bool withTitle) => new(
        BinaryPrimitives.ReadInt64BigEndian(keys),
        score,
        BinaryPrimitives.ReadInt64BigEndian(keys[sizeof(long)..]) is not NoDate and var date ? date : null,
        withTitle && keys.Length > 3 * sizeof(long) ? keys[(3 * sizeof(long))..].ToArray() : null,
        BinaryPrimitives.ReadInt64BigEndian(keys[(2 * sizeof(long))..]));

    public static BytesRef ArrivedTerm(long arrived)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, arrived);
        return new BytesRef(bytes);
    }
}
