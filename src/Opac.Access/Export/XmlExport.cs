using System.Text;
using System.Xml;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>The XML of a result, with the outcomes after the records.</summary>
internal sealed class XmlExport : IExportWriter
{
    private readonly RecordExport export;
    private readonly XmlWriter output;

    public XmlExport(RecordExport export, Stream stream)
    {
        (this.export, output) = (export, XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) }));
        output.WriteStartElement("results");
        foreach (var declaration in ResultXml.Namespaces)
        {
            output.WriteAttributeString("xmlns", declaration.Name.LocalName, null, declaration.Value);
        }
    }

    public ValueTask WriteAsync(FoundRecord found)
    {
        ResultXml.Of(found).WriteTo(output);
        return default;
    }

    public ValueTask EndAsync()
    {
        export.Outcomes.ToList().ForEach(outcome => ResultXml.Of(outcome).WriteTo(output));
        export.Shortfalls.ToList().ForEach(shortfall => output.WriteElementString("incomplete", shortfall));
        output.WriteEndElement();
        return default;
    }

    public ValueTask DisposeAsync()
    {
        output.Dispose();
        return default;
    }
}
