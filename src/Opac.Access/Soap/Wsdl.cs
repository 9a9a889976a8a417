using System.Xml.Linq;

namespace Opac.Access.Soap;

/// <summary>
/// The WSDL is a file, so that no library's upgrade can change it. SoapCore's own declares a fault once for each operation,
/// which PHP refuses, and makes optional numbers required.
/// </summary>
internal static class Wsdl
{
    public static XElement At(string address)
    {
        using var file = typeof(Wsdl).Assembly.GetManifestResourceStream("opac.wsdl")!;
        var definitions = XElement.Load(file);
        foreach (var location in definitions.Descendants().Attributes("location"))
        {
            location.Value = address;
        }

        return definitions;
    }
}
