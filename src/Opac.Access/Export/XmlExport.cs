using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>Writes records as <see cref="ResultXml"/> does, but with the archives' outcomes after them.</summary>
internal sealed class XmlExport(RecordExport export, Stream stream) : XmlExportWriter(stream)
{
    public override ValueTask StartAsync()
    {
        Output.WriteStartElement("results");
        foreach (var declaration in ResultXml.Namespaces)
        {
            Output.WriteAttributeString("xmlns", declaration.Name.LocalName, ns: null, declaration.Value);
        }

        return ValueTask.CompletedTask;
    }

    public override ValueTask WriteAsync(FoundRecord found)
    {
        ResultXml.CreateRecord(found).WriteTo(Output);
        return ValueTask.CompletedTask;
    }

    public override ValueTask EndAsync()
    {
        foreach (var outcome in export.Outcomes)
        {
            ResultXml.CreateOutcome(outcome).WriteTo(Output);
        }

        foreach (var notice in export.Notices)
        {
            ResultXml.CreateNotice(notice).WriteTo(Output);
        }

        foreach (var warning in export.Warnings)
        {
            Output.WriteElementString("incomplete", warning);
        }

        Output.WriteEndElement();
        return ValueTask.CompletedTask;
    }
}
