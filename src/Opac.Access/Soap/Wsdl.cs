using System.Xml.Linq;

namespace Opac.Access.Soap;

/// <summary>
/// The service's WSDL. It is a file, so that no library's upgrade can change it. The one that SoapCore generates
/// declares a SOAP fault once for each operation, which PHP refuses, and makes optional numbers required.
/// </summary>
internal static class Wsdl
{
    /// <summary>Loads the WSDL, with its ports at the given address.</summary>
    public static XElement Load(string serviceAddress)
    {
        using var file = typeof(Wsdl).Assembly.GetManifestResourceStream("opac.wsdl")!;
        var definitions = XElement.Load(file);
        foreach (var location in definitions.Descendants().Attributes("location"))
        {
            location.Value = serviceAddress;
        }

        return definitions;
    }
}
