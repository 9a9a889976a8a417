using System.Xml;

namespace Opac.Import.Files.Xml;

/// <summary>A file of XML at the start tag of an element. It is valid until the scan moves on.</summary>
/// <param name="Path">The local names of the elements from the root down to this one.</param>
internal readonly record struct ElementStart(BoundedXml Xml, List<string> Path)
{
    public XmlReader Reader => Xml.Reader;
}
