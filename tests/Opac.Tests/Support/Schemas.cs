using System.Xml.Linq;

namespace Opac.Tests.Support;

/// <summary>Validates with xmllint, against the published schemas and our own.</summary>
internal static class Schemas
{
    /// <summary>Schemas that import one namespace from different files cannot be loaded together, so each caller names its own.</summary>
    public static void Validate(Workspace site, string xml, params string[] schemas)
    {
        var imports = schemas.Select(path => XElement.Load(path).Attribute("targetNamespace") is { } name
            ? $"<import namespace='{name.Value}' schemaLocation='{path}'/>"
            : $"<include schemaLocation='{path}'/>");
        var all = site.Write("all.xsd", $"<schema xmlns='http://www.w3.org/2001/XMLSchema'>{string.Concat(imports)}</schema>");
        var run = Processes.Finish(Processes.Start(
            Needs.Program("xmllint"), ["--nonet", "--noout", "--schema", all, site.Write("checked.xml", xml)], null, new() { ["XML_CATALOG_FILES"] = Needs.Data("schemas/catalog.xml") }));
        Assert.That(run.Exit, Is.Zero, run.Error[..Math.Min(run.Error.Length, 2000)]);
    }

    public static string[] All(this XContainer xml, string localName) => [.. xml.Descendants().Where(element => element.Name.LocalName == localName).Select(element => element.Value)];
}
