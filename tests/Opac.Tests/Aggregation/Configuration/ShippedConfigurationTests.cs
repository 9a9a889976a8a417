using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Configuration;

/// <summary>The examples, the manual and the schemas that come with Opac agree with what it accepts.</summary>
internal sealed class ShippedConfigurationTests : WorkspaceTest
{
    [Test]
    public void The_shipped_examples_are_valid()
    {
        foreach (var file in Directory.GetFiles(Needs.ProjectFile("config/examples")))
        {
            Site.Write("config/Searchengines/" + Path.GetFileName(file), File.ReadAllText(file));
        }

        var check = Site.Run("check");

        Assert.That(check.Error, Is.Empty);
        Assert.That(check.Output, Does.Contain("greenstone (web"));
    }

    [Test]
    public void The_examples_in_the_manual_are_valid()
    {
        var examples = Directory.GetFiles(Needs.ProjectFile("docs"), "*.md").SelectMany(ReadXmlBlocks).ToList();
        var siteExample = examples.Single(example => example.StartsWith("<metasearch", StringComparison.Ordinal));
        var targetExamples = examples.FindAll(example => example.StartsWith("<target", StringComparison.Ordinal));
        Site.Write("config/Metasearch.xml", siteExample);
        foreach (var example in targetExamples)
        {
            // The environment variables that the examples name are not set here, so their references are escaped.
            Site.Write($"config/Searchengines/{targetExamples.IndexOf(example)}.xml", example.Replace("${", "$${"));
        }

        var check = Site.Run("check");

        Assert.That(targetExamples, Is.Not.Empty);
        Assert.That(check.Output, Does.Contain($"is valid, with {targetExamples.Count} archive"));
    }

    [Test]
    [External]
    public void An_editor_validates_the_shipped_files_with_the_same_schemas()
    {
        string[] targetFiles =
        [
            .. Directory.GetFiles(Needs.ProjectFile("config/Searchengines")),
            .. Directory.GetFiles(Needs.ProjectFile("config/examples"), "*.xml"),
        ];
        var misspeltFile = Site.Write("bad.xml", "<target id='a' type='catalogue'><maping/></target>");

        Assert.That(ValidateWithXmllint("metasearch", Needs.ProjectFile("config/Metasearch.xml")).Exit, Is.Zero);
        Assert.That(ValidateWithXmllint("target", targetFiles).Exit, Is.Zero);
        Assert.That(ValidateWithXmllint("target", misspeltFile).Exit, Is.Not.Zero);
    }

    [Test]
    public void The_schema_offers_every_standard_element()
    {
        var schema = XElement.Load(Needs.ProjectFile("config/schemas/target.xsd"));

        var dublinCore = schema.Elements().Single(type => type.Attribute("name")?.Value == "DublinCore");
        var offeredNames = dublinCore.Descendants().Attributes("value").Select(attribute => attribute.Value);

        Assert.That(offeredNames, Is.EqualTo(Element.Standard.Select(element => element.Name)));
    }

    private static IEnumerable<string> ReadXmlBlocks(string markdownFile)
    {
        var textsAfterOpeningFence = File.ReadAllText(markdownFile).Split("```xml\n").Skip(1);
        return textsAfterOpeningFence.Select(text => text[..text.IndexOf("```", StringComparison.Ordinal)]);
    }

    private static CommandResult ValidateWithXmllint(string schemaName, params string[] files)
    {
        var schema = Needs.ProjectFile($"config/schemas/{schemaName}.xsd");
        return Processes.Run(Needs.Program("xmllint"), ["--nonet", "--noout", "--schema", schema, .. files]);
    }
}
