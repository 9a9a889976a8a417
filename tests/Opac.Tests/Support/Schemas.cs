using System.Xml.Linq;

namespace Opac.Tests.Support;

/// <summary>
/// Validates XML with xmllint, against the published schemas and Opac's own, and reads values from it.
/// </summary>
internal static class Schemas
{
    private const int MaxMessageLength = 2000;

    /// <summary>Fails the test unless a document is valid.</summary>
    /// <param name="schemas">
    /// The paths of the schemas. Those that import one namespace from different files cannot be loaded together, so
    /// each caller names only what it needs.
    /// </param>
    public static void Validate(Workspace site, string xml, params string[] schemas)
    {
        var references = string.Concat(schemas.Select(CreateReference));
        var schema = site.Write("all.xsd", $"<schema xmlns='http://www.w3.org/2001/XMLSchema'>{references}</schema>");
        var document = site.Write("checked.xml", xml);

        var xmllint = Needs.Program("xmllint");
        string[] arguments = ["--nonet", "--noout", "--schema", schema, document];
        var environment = new Dictionary<string, string>
        {
            ["XML_CATALOG_FILES"] = Needs.DataFile("schemas/catalog.xml"),
        };
        var result = Processes.WaitForResult(Processes.Start(xmllint, arguments, folder: null, environment));

        Assert.That(result.Exit, Is.Zero, result.Error[..Math.Min(result.Error.Length, MaxMessageLength)]);
    }

    /// <summary>Returns the text of each descendant of that name, in whatever namespace.</summary>
    public static string[] DescendantValues(this XContainer xml, string localName)
    {
        var elements = xml.Descendants().Where(element => element.Name.LocalName == localName);
        return [.. elements.Select(element => element.Value)];
    }

    private static string CreateReference(string schemaPath)
    {
        if (XElement.Load(schemaPath).Attribute("targetNamespace") is { } targetNamespace)
        {
            return $"<import namespace='{targetNamespace.Value}' schemaLocation='{schemaPath}'/>";
        }

        return $"<include schemaLocation='{schemaPath}'/>";
    }
}
