using System.Formats.Asn1;
using Opac.Aggregation;

namespace Opac.Targets.Z3950;

/// <summary>The tag and the length with which a BER value starts.</summary>
/// <param name="Length">The length of the content, or null for content that ends with two zero bytes.</param>
internal readonly record struct BerHeader(TagClass Class, bool IsConstructed, int Tag, int? Length)
{
    private const int MaxTagBytes = 6;

    // A smaller first byte is the length itself. A larger one exceeds this by the number of bytes that hold the length.
    private const byte IndefiniteLength = 0x80;

    /// <summary>Reads the header at a position, and moves the position past it.</summary>
    /// <returns>False while the bytes hold only the start of a header.</returns>
    /// <exception cref="InvalidDataException">The tag is malformed.</exception>
    /// <exception cref="OverflowException">The length is more than any answer may have.</exception>
    public static bool TryRead(ReadOnlySpan<byte> bytes, ref int position, out BerHeader header)
    {
        header = default;
        if (!Asn1Tag.TryDecode(bytes[position..], out var tag, out var tagBytes))
        {
            if (bytes.Length - position >= MaxTagBytes)
            {
                throw new InvalidDataException("a tag is malformed");
            }

            return false;
        }

        var afterTag = bytes[(position + tagBytes)..];
        if (afterTag.IsEmpty)
        {
            return false;
        }

        var first = afterTag[0];
        var furtherBytes = Math.Max(0, first - IndefiniteLength);
        if (afterTag.Length <= furtherBytes)
        {
            return false;
        }

        int? length = first switch
        {
            < IndefiniteLength => first,
            IndefiniteLength => null,
            _ => ReadLongLength(afterTag.Slice(1, furtherBytes)),
        };
        position += tagBytes + 1 + furtherBytes;
        header = new BerHeader(tag.TagClass, tag.IsConstructed, tag.TagValue, length);
        return true;
    }

    private static int ReadLongLength(ReadOnlySpan<byte> digits)
    {
        var length = 0L;
        foreach (var digit in digits)
        {
            length = (length << 8) + digit;
            if (length > Limits.AnswerBytes)
            {
                throw new OverflowException();
            }
        }

        return (int)length;
    }
}
