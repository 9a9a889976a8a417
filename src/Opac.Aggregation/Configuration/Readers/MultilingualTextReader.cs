using System.Xml.Linq;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a text that is given in several languages.</summary>
internal static class MultilingualTextReader
{
    /// <param name="fallback">The text to use if there is no such child.</param>
    /// <param name="childName">The name of the children that each hold the text in one language.</param>
    public static MultilingualText Read(ConfigNode? parent, string fallback, string childName = "name")
    {
        var children = parent?.Children(childName) ?? [];
        var versions = children.Select(child => new TextVersion(child[XNamespace.Xml + "lang"], child.Text));
        return new MultilingualText([.. versions], fallback);
    }
}
