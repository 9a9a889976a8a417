using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Opac.Access.Http;

/// <summary>Sends an XML document in UTF-8, as SRU and OAI-PMH answer.</summary>
internal static class XmlAnswer
{
    private const int InitialBufferBytes = 16 * 1024;

    private static readonly XmlWriterSettings WriterSettings = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        NewLineHandling = NewLineHandling.Entitize,
    };

    public static IResult Create(XElement root, string mediaType = "text/xml")
    {
        var buffer = new MemoryStream(InitialBufferBytes);
        using (var writer = XmlWriter.Create(buffer, WriterSettings))
        {
            root.Save(writer);
        }

        return Results.Bytes(buffer.GetBuffer().AsMemory(0, (int)buffer.Length), mediaType + "; charset=utf-8");
    }
}
