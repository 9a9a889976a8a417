using System.Formats.Asn1;
using System.Text;

namespace Opac.Targets.Z3950;

/// <summary>Z39.50 tags nearly everything in its context, which these spell briefly.</summary>
internal static class BerWriting
{
    public static Asn1Tag Context(int tag) => new(TagClass.ContextSpecific, tag);

    public static AsnWriter.Scope Open(this AsnWriter writer, int tag) => writer.PushSequence(Context(tag));

    public static void Write(this AsnWriter writer, int tag, long number) => writer.WriteInteger(number, Context(tag));

    public static void Write(this AsnWriter writer, int tag, string text) => writer.WriteOctetString(Encoding.UTF8.GetBytes(text), Context(tag));
}
