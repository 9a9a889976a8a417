using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation;

namespace Opac.Import.Xml;

/// <summary>Loads one record from a stream of XML, within limits that keep its size and depth harmless.</summary>
internal static class BoundedXml
{
    private const int Deepest = 200;

    /// <summary>No DTD is read, so no entity leads outside the file. Characters that XML forbids are cleaned later, with all others.</summary>
    public static XmlReaderSettings Settings => new() { DtdProcessing = DtdProcessing.Ignore, CheckCharacters = false, IgnoreComments = true, IgnoreProcessingInstructions = true };

    /// <summary>The element at which the reader stands, which then stands on its end.</summary>
    /// <returns>Null for one that is past a limit.</returns>
    public static XElement? Load(XmlReader reader)
    {
        var (root, depth, size) = (ElementAt(reader), reader.Depth, 0L);
        for (var parent = reader.IsEmptyElement ? null : root; parent is not null && reader.Read();)
        {
            if (size > Limits.AnswerBytes || reader.Depth > depth + Deepest)
            {
                while (reader.Depth > depth && reader.Read())
                {
                    // Passed over, so that the next record can be read.
                }

                return null;
            }

            size += reader.Value.Length + 16;
            if (reader.NodeType == XmlNodeType.Element)
            {
                var child = ElementAt(reader);
                parent.Add(child);
                parent = reader.IsEmptyElement ? parent : child;
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                parent = parent.Parent;
            }
            else
            {
                parent.Add(new XText(reader.Value));
            }
        }

        return root;
    }

    private static XElement ElementAt(XmlReader reader)
    {
        var element = new XElement(XName.Get(reader.LocalName, reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            element.Add(reader.Name == "xmlns" || reader.Prefix == "xmlns" ? null : new XAttribute(XName.Get(reader.LocalName, reader.NamespaceURI), reader.Value));
        }

        reader.MoveToElement();
        return element;
    }
}
