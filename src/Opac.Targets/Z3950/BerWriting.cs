using System.Formats.Asn1;
using System.Text;

namespace Opac.Targets.Z3950;

/// <summary>Short ways to write values with context tags, which Z39.50 gives to nearly everything.</summary>
internal static class BerWriting
{
    public static Asn1Tag ContextTag(int tag) => new(TagClass.ContextSpecific, tag);

    /// <summary>Opens a constructed value, which ends when the result is disposed.</summary>
    public static AsnWriter.Scope PushTagged(this AsnWriter writer, int tag) => writer.PushSequence(ContextTag(tag));

    public static void WriteTagged(this AsnWriter writer, int tag, long number) =>
        writer.WriteInteger(number, ContextTag(tag));

    /// <summary>Writes a string in UTF-8.</summary>
    public static void WriteTagged(this AsnWriter writer, int tag, string text) =>
        writer.WriteOctetString(Encoding.UTF8.GetBytes(text), ContextTag(tag));
}
