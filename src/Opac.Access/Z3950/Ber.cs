using System.Formats.Asn1;
using System.Text;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>Encodes the values of Z39.50's answers. Each function gives one whole value; a null part is left out.</summary>
internal static class Ber
{
    private const byte External = 0x28, VisibleString = 0x1A, GeneralString = 0x1B;

    public static byte[] Tagged(int tag, params IEnumerable<byte[]?> parts) => Encoded(writer =>
    {
        using var scope = writer.Open(tag);
        Write(writer, parts);
    });

    public static byte[] Sequence(params IEnumerable<byte[]?> parts) => Encoded(writer =>
    {
        using var scope = writer.PushSequence();
        Write(writer, parts);
    });

    public static byte[] Number(int tag, long number) => Encoded(writer => writer.Write(tag, number));

    public static byte[] Number(long number) => Encoded(writer => writer.WriteInteger(number));

    public static byte[] Flag(int tag, bool value) => Encoded(writer => writer.WriteBoolean(value, BerWriting.Context(tag)));

    public static byte[] Bytes(int tag, ReadOnlyMemory<byte> bytes) => Encoded(writer => writer.WriteOctetString(bytes.Span, BerWriting.Context(tag)));

    public static byte[] Text(int tag, string text) => Encoded(writer => writer.Write(tag, text));

    /// <summary>Version 2 of the protocol knows only ASCII.</summary>
    public static byte[] Text(string text, bool isAscii = false) => Retagged(
        isAscii ? VisibleString : GeneralString, Encoded(writer => writer.WriteOctetString((isAscii ? Encoding.ASCII : Encoding.UTF8).GetBytes(text))));

    public static byte[] Oid(string oid, int? tag = null) => Encoded(writer => writer.WriteObjectIdentifier(oid, tag is { } number ? BerWriting.Context(number) : null));

    /// <param name="bits">The numbers of those that are set.</param>
    public static byte[] Bits(int tag, IEnumerable<int> bits) => Encoded(writer => writer.WriteBitString(
        [.. Enumerable.Range(0, 3).Select(index => (byte)bits.Where(bit => bit / 8 == index).Sum(bit => 0x80 >> (bit % 8)))], 0, BerWriting.Context(tag)));

    /// <param name="content">Tagged 0 for a value of ASN.1, or 1 for plain bytes.</param>
    public static byte[] Foreign(string oid, byte[] content) => Retagged(External, Sequence(Oid(oid), content));

    // .NET's writer has none of these types, which are encoded like those that it has.
    private static byte[] Retagged(byte tag, byte[] value) => [tag, .. value.AsSpan(1)];

    private static void Write(AsnWriter writer, IEnumerable<byte[]?> parts) => parts.OfType<byte[]>().ToList().ForEach(part => writer.WriteEncodedValue(part));

    private static byte[] Encoded(Action<AsnWriter> write)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        write(writer);
        return writer.Encode();
    }
}
