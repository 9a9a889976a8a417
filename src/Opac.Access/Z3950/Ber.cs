using System.Formats.Asn1;
using System.Text;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>
/// Encodes the values of Z39.50's responses in ASN.1's Basic Encoding Rules. Each method returns one whole value, which
/// can be a part of another. A part that is null is left out, and every tag is a context tag.
/// </summary>
internal static class Ber
{
    // These are the identifier bytes of the universal types that .NET's writer lacks.
    private const byte ExternalIdentifier = 0x28;
    private const byte VisibleStringIdentifier = 0x1A;
    private const byte GeneralStringIdentifier = 0x1B;

    private const int BitStringBytes = 3;

    /// <summary>Encodes a constructed value, which holds other values.</summary>
    public static byte[] Tagged(int tag, params IEnumerable<byte[]?> parts)
    {
        var writer = CreateWriter();
        using (writer.PushTagged(tag))
        {
            WriteParts(writer, parts);
        }

        return writer.Encode();
    }

    public static byte[] Sequence(params IEnumerable<byte[]?> parts)
    {
        var writer = CreateWriter();
        using (writer.PushSequence())
        {
            WriteParts(writer, parts);
        }

        return writer.Encode();
    }

    public static byte[] Integer(int tag, long number) => Encode(writer => writer.WriteTagged(tag, number));

    public static byte[] Integer(long number) => Encode(writer => writer.WriteInteger(number));

    public static byte[] Boolean(int tag, bool value) =>
        Encode(writer => writer.WriteBoolean(value, BerWriting.ContextTag(tag)));

    public static byte[] OctetString(int tag, ReadOnlyMemory<byte> bytes) =>
        Encode(writer => writer.WriteOctetString(bytes.Span, BerWriting.ContextTag(tag)));

    /// <summary>Encodes a tagged string in UTF-8.</summary>
    public static byte[] Text(int tag, string text) => Encode(writer => writer.WriteTagged(tag, text));

    /// <summary>Encodes an untagged string in UTF-8.</summary>
    public static byte[] GeneralString(string text) =>
        EncodeString(GeneralStringIdentifier, Encoding.UTF8.GetBytes(text));

    /// <summary>Encodes an untagged string in ASCII. Any other character becomes a question mark.</summary>
    public static byte[] VisibleString(string text) =>
        EncodeString(VisibleStringIdentifier, Encoding.ASCII.GetBytes(text));

    public static byte[] Oid(string oid, int? tag = null)
    {
        Asn1Tag? contextTag = tag is { } number ? BerWriting.ContextTag(number) : null;
        return Encode(writer => writer.WriteObjectIdentifier(oid, contextTag));
    }

    /// <summary>Encodes a string of 24 bits.</summary>
    /// <param name="bits">The numbers of the bits that are set. Bit 0 is the highest of the first byte.</param>
    public static byte[] BitString(int tag, IEnumerable<int> bits)
    {
        var bytes = new byte[BitStringBytes];
        foreach (var bit in bits)
        {
            bytes[bit / 8] |= (byte)(0x80 >> (bit % 8));
        }

        return Encode(writer => writer.WriteBitString(bytes, unusedBitCount: 0, BerWriting.ContextTag(tag)));
    }

    /// <summary>Encodes an EXTERNAL that holds an ASN.1 value of the type that the OID names.</summary>
    public static byte[] ExternalValue(string oid, byte[] value) =>
        EncodeExternal(oid, Tagged(Z3950Tags.External.SingleAsn1Type, value));

    /// <summary>Encodes an EXTERNAL that holds plain bytes in the format that the OID names.</summary>
    public static byte[] ExternalBytes(string oid, byte[] bytes) =>
        EncodeExternal(oid, OctetString(Z3950Tags.External.OctetAligned, bytes));

    private static byte[] EncodeExternal(string oid, byte[] content) =>
        ReplaceIdentifier(ExternalIdentifier, Sequence(Oid(oid), content));

    private static byte[] EncodeString(byte identifier, byte[] bytes) =>
        ReplaceIdentifier(identifier, Encode(writer => writer.WriteOctetString(bytes)));

    // A type that .NET's writer lacks differs only in its first byte from a type that the writer has.
    private static byte[] ReplaceIdentifier(byte identifier, byte[] value) => [identifier, .. value.AsSpan(1)];

    private static void WriteParts(AsnWriter writer, IEnumerable<byte[]?> parts)
    {
        foreach (var part in parts)
        {
            if (part is not null)
            {
                writer.WriteEncodedValue(part);
            }
        }
    }

    private static byte[] Encode(Action<AsnWriter> write)
    {
        var writer = CreateWriter();
        write(writer);
        return writer.Encode();
    }

    private static AsnWriter CreateWriter() => new(AsnEncodingRules.BER);
}
