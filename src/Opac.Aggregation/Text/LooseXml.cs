using System.Xml.Linq;

namespace Opac.Aggregation.Text;

/// <summary>Finds elements by their local names, since archives get namespaces wrong.</summary>
internal static class LooseXml
{
    public static XElement? Child(this XElement? parent, string name) => parent?.Elements().FirstOrDefault(child => child.Name.LocalName == name);
}
