using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Opac.Access.Http;

internal static class XmlAnswer
{
    private static readonly XmlWriterSettings Plain = new() { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize };

    public static IResult Of(XElement root, string mediaType = "text/xml")
    {
        var bytes = new MemoryStream(1 << 14);
        using (var writer = XmlWriter.Create(bytes, Plain))
        {
            root.Save(writer);
        }

        return Results.Bytes(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), mediaType + "; charset=utf-8");
    }
}
