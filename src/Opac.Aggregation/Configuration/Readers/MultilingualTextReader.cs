using System.Xml.Linq;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a text that is given in several languages.</summary>
internal static class MultilingualTextReader
{
    public static MultilingualText Read(ConfigNode? parent, string fallback, string child = "name") =>
        new([.. parent?.All(child).Select(name => (name[XNamespace.Xml + "lang"], name.Text)) ?? []], fallback);
}
