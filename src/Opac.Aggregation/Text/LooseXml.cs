using System.Xml.Linq;

namespace Opac.Aggregation.Text;

/// <summary>Finds elements by their local names, since archives get namespaces wrong.</summary>
internal static class LooseXml
{
    /// <summary>Returns the first child of that name in any namespace, or null if there is none or no parent.</summary>
    public static XElement? FindChild(this XElement? parent, string localName) =>
        parent?.Elements().FirstOrDefault(child => child.Name.LocalName == localName);
}
