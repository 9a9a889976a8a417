using System.Formats.Asn1;
using System.Text;
using System.Text.Unicode;
using Opac.Aggregation.Text;

namespace Opac.Targets.Z3950;

/// <summary>
/// A decoded BER value. The reader of .NET is not used, because it refuses the padded integers that servers send, and
/// cannot tell half a message from a bad one.
/// </summary>
/// <param name="content">The bytes of a primitive value.</param>
/// <param name="children">The parts of a constructed value, or null for a primitive one.</param>
internal sealed class BerValue(TagClass tagClass, int tag, ReadOnlyMemory<byte> content, List<BerValue>? children)
{
    private const int MaxDepth = 300;

    // A message may have one value for so many bytes of its size limit, which bounds the memory that decoding takes.
    private const int BytesPerValue = 32;

    private const byte ClassAndFormMask = 0xE0;
    private const byte ConstructedWithContextTag = 0xA0;
    private const byte MaxShortLength = 0x7F;

    public int Tag => tag;

    public bool IsUniversal => tagClass == TagClass.Universal;

    public IReadOnlyList<BerValue> Children => children ?? [];

    /// <summary>The bytes of a string. If it was sent in pieces, they are joined.</summary>
    public ReadOnlyMemory<byte> Bytes =>
        children is null ? content : children.SelectMany(piece => piece.Bytes.ToArray()).ToArray();

    /// <summary>The value as text, in UTF-8 if it is valid as that, and otherwise in Windows-1252.</summary>
    public string Text
    {
        get
        {
            var bytes = Bytes.Span;
            return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encodings.Windows1252.GetString(bytes);
        }
    }

    /// <summary>The value as an integer. A Boolean is 0 for false.</summary>
    /// <exception cref="InvalidDataException">The value is empty, or too long for a number.</exception>
    public long Number
    {
        get
        {
            if (content.Length is 0 or > sizeof(long))
            {
                throw new InvalidDataException($"the number [{tag}] has {content.Length} bytes");
            }

            // The first byte carries the sign.
            long number = (sbyte)content.Span[0];
            foreach (var digit in content.Span[1..])
            {
                number = (number << 8) | digit;
            }

            return number;
        }
    }

    /// <summary>The value as an object identifier, with dots.</summary>
    /// <exception cref="InvalidDataException">The value is no object identifier.</exception>
    public string Oid
    {
        get
        {
            // .NET's decoder wants a whole value, so the content is given a header again.
            var length = (byte)Math.Min(content.Length, MaxShortLength);
            byte[] encoded = [(byte)UniversalTagNumber.ObjectIdentifier, length, .. content.Span];
            try
            {
                return AsnDecoder.ReadObjectIdentifier(encoded, AsnEncodingRules.BER, out _);
            }
            catch (AsnContentException)
            {
                throw new InvalidDataException($"[{tag}] is no object identifier");
            }
        }
    }

    private static ReadOnlySpan<byte> EndOfContents => [0, 0];

    /// <summary>Finds the first child with a context tag, or gives null.</summary>
    public BerValue? this[int contextTag] => children?.Find(child => child.Tag == contextTag && !child.IsUniversal);

    /// <summary>
    /// Tells whether a byte can be the first of a Z39.50 message. Every message is a constructed value with a context
    /// tag, so another protocol shows at once.
    /// </summary>
    public static bool CanStartMessage(byte first) => (first & ClassAndFormMask) == ConstructedWithContextTag;

    /// <summary>Decodes the value with which some bytes start.</summary>
    /// <param name="length">How many of the bytes the value takes.</param>
    /// <returns>Null while the bytes hold only the start of a value.</returns>
    /// <exception cref="InvalidDataException">The bytes are no BER.</exception>
    /// <exception cref="OverflowException">The value announces more than <paramref name="maxBytes"/>.</exception>
    public static BerValue? TryRead(ReadOnlyMemory<byte> bytes, int maxBytes, out int length)
    {
        var position = 0;
        if (BerHeader.TryRead(bytes.Span, ref position, out var header) && header.Length > maxBytes)
        {
            throw new OverflowException();
        }

        length = 0;
        var valuesLeft = maxBytes / BytesPerValue;
        return TryReadValue(bytes, ref length, depth: 0, ref valuesLeft);
    }

    /// <summary>Finds the first child of a universal type, or gives null.</summary>
    public BerValue? FindUniversal(UniversalTagNumber number) =>
        children?.Find(child => child.Tag == (int)number && child.IsUniversal);

    /// <summary>Gives the first child with a context tag.</summary>
    /// <exception cref="InvalidDataException">There is no such child.</exception>
    public BerValue GetRequired(int contextTag) =>
        this[contextTag] ?? throw new InvalidDataException($"[{tag}] lacks its part [{contextTag}]");

    private static BerValue? TryReadValue(ReadOnlyMemory<byte> bytes, ref int position, int depth, ref int valuesLeft)
    {
        valuesLeft--;
        if (depth > MaxDepth || valuesLeft < 0)
        {
            throw new InvalidDataException("it has too many parts or levels");
        }

        if (!BerHeader.TryRead(bytes.Span, ref position, out var header) || header.Length > bytes.Length - position)
        {
            return null;
        }

        if (!header.IsConstructed)
        {
            var contentLength = header.Length ?? throw new InvalidDataException("a plain value has no length");
            var content = bytes.Slice(position, contentLength);
            position += contentLength;
            return new BerValue(header.Class, header.Tag, content, children: null);
        }

        var children = header.Length is { } length
            ? ReadChildren(bytes[..(position + length)], ref position, depth + 1, ref valuesLeft)
            : TryReadChildrenToEndMark(bytes, ref position, depth + 1, ref valuesLeft);
        return children is null ? null : new BerValue(header.Class, header.Tag, content: default, children);
    }

    /// <summary>Reads the children of a value of known length, with which <paramref name="bytes"/> ends.</summary>
    private static List<BerValue> ReadChildren(
        ReadOnlyMemory<byte> bytes,
        ref int position,
        int depth,
        ref int valuesLeft
    )
    {
        var children = new List<BerValue>();
        while (position < bytes.Length)
        {
            if (TryReadValue(bytes, ref position, depth, ref valuesLeft) is not { } child)
            {
                throw new InvalidDataException("a part is longer than the whole");
            }

            children.Add(child);
        }

        return children;
    }

    /// <summary>Reads the children of a value of indefinite length.</summary>
    /// <returns>Null while the value's end has not arrived.</returns>
    private static List<BerValue>? TryReadChildrenToEndMark(
        ReadOnlyMemory<byte> bytes,
        ref int position,
        int depth,
        ref int valuesLeft
    )
    {
        var children = new List<BerValue>();
        while (!bytes.Span[position..].StartsWith(EndOfContents))
        {
            if (TryReadValue(bytes, ref position, depth, ref valuesLeft) is not { } child)
            {
                return null;
            }

            children.Add(child);
        }

        position += EndOfContents.Length;
        return children;
    }
}
