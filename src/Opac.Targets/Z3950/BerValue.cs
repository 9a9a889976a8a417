using System.Formats.Asn1;
using System.Text;
using System.Text.Unicode;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Targets.Z3950;

/// <summary>A decoded BER value. .NET's reader is not used: it refuses the padded integers that servers send, and cannot tell half a message from a bad one.</summary>
internal sealed class BerValue(TagClass tagClass, int tag, ReadOnlyMemory<byte> content, List<BerValue>? children)
{
    private const int DeepestValue = 300, BytesForEachValue = 32;

    /// <summary>Every Z39.50 message is a constructed value with a context tag, so its first byte tells another protocol at once.</summary>
    public static bool CanStartMessage(byte first) => (first & 0xE0) == 0xA0;

    public int Tag => tag;

    public bool IsUniversal => tagClass == TagClass.Universal;

    public IReadOnlyList<BerValue> Children => children ?? [];

    /// <summary>A string may arrive in pieces.</summary>
    public ReadOnlyMemory<byte> Bytes => children is null ? content : children.SelectMany(piece => piece.Bytes.ToArray()).ToArray();

    public string Text => Utf8.IsValid(Bytes.Span) ? Encoding.UTF8.GetString(Bytes.Span) : Encodings.Windows1252.GetString(Bytes.Span);

    public long Number => content.Length is > 0 and <= 8
        ? content.ToArray().Aggregate(content.Span[0] >= 0x80 ? -1L : 0, (number, digit) => (number << 8) | digit)
        : throw new InvalidDataException($"the number [{tag}] has {content.Length} bytes");

    /// <summary>An object identifier, with dots.</summary>
    /// <exception cref="InvalidDataException">It is none.</exception>
    public string Oid
    {
        get
        {
            try
            {
                return AsnDecoder.ReadObjectIdentifier([0x06, (byte)Math.Min(content.Length, 0x7F), .. content.Span], AsnEncodingRules.BER, out _);
            }
            catch (AsnContentException)
            {
                throw new InvalidDataException($"[{tag}] is no object identifier");
            }
        }
    }

    /// <summary>The child with that context tag.</summary>
    public BerValue? this[int contextTag] => children?.Find(child => child.Tag == contextTag && !child.IsUniversal);

    /// <summary>Null while the bytes hold only the start of a value.</summary>
    /// <exception cref="InvalidDataException">They are no BER.</exception>
    /// <exception cref="OverflowException">The value announces more than <paramref name="mostBytes"/>.</exception>
    public static BerValue? TryRead(ReadOnlyMemory<byte> bytes, int mostBytes, out int length)
    {
        (length, var budget, var start) = (0, mostBytes / BytesForEachValue, 0);
        return Asn1Header.TryRead(bytes.Span, ref start, out var header) && header.Length > mostBytes ? throw new OverflowException() : TryRead(bytes, ref length, 0, ref budget);
    }

    public BerValue? Universal(UniversalTagNumber number) => children?.Find(child => child.Tag == (int)number && child.IsUniversal);

    /// <exception cref="InvalidDataException">There is none.</exception>
    public BerValue Required(int contextTag) => this[contextTag] ?? throw new InvalidDataException($"[{tag}] lacks its part [{contextTag}]");

    private static BerValue? TryRead(ReadOnlyMemory<byte> bytes, ref int at, int depth, ref int budget)
    {
        if (depth > DeepestValue || --budget < 0)
        {
            throw new InvalidDataException("it has too many parts or levels");
        }

        if (!Asn1Header.TryRead(bytes.Span, ref at, out var header) || header.Length > bytes.Length - at)
        {
            return null;
        }

        if (!header.IsConstructed)
        {
            var length = header.Length ?? throw new InvalidDataException("a plain value has no length");
            return new BerValue(header.Class, header.Tag, bytes[at..(at += length)], null);
        }

        var (inside, children) = (header.Length is { } known ? bytes[..(at + known)] : bytes, new List<BerValue>());
        while (header.Length is null ? !inside.Span[at..].StartsWith("\0\0"u8) : at < inside.Length)
        {
            if (TryRead(inside, ref at, depth + 1, ref budget) is not { } child)
            {
                return header.Length is null ? null : throw new InvalidDataException("a part is longer than the whole");
            }

            children.Add(child);
        }

        at += header.Length is null ? 2 : 0;
        return new BerValue(header.Class, header.Tag, default, children);
    }

    /// <param name="Length">Null for a value that ends with two zeros.</param>
    private readonly record struct Asn1Header(TagClass Class, bool IsConstructed, int Tag, int? Length)
    {
        public static bool TryRead(ReadOnlySpan<byte> bytes, ref int at, out Asn1Header header)
        {
            header = default;
            if (!Asn1Tag.TryDecode(bytes[at..], out var tag, out var used))
            {
                return bytes.Length - at < 6 ? false : throw new InvalidDataException("a tag is malformed");
            }

            var rest = bytes[(at + used)..];
            var digits = rest is [> 0x80 and var first, ..] ? first - 0x80 : 0;
            if (rest.Length <= digits)
            {
                return false;
            }

            var length = digits == 0 ? rest[0] : 0;
            foreach (var digit in rest.Slice(1, digits))
            {
                length = (length << 8) + digit is <= Limits.AnswerBytes and >= 0 and var longer && length <= Limits.AnswerBytes >> 8 ? longer : throw new OverflowException();
            }

            at += used + 1 + digits;
            header = new Asn1Header(tag.TagClass, tag.IsConstructed, tag.TagValue, rest[0] == 0x80 ? null : length);
            return true;
        }
    }
}
