using System.Text;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Targets.Formats;

namespace Opac.Access.Export;

/// <summary>PBCore as one collection, or EBUCore as one document with a part for each record. Neither has a place for a shortfall, so that is a comment.</summary>
internal sealed class BroadcastExport : IExportWriter
{
    private readonly RecordExport export;
    private readonly XmlWriter output;
    private readonly bool isPbCore;

    public BroadcastExport(RecordExport export, Stream stream, bool isPbCore)
    {
        (this.export, this.isPbCore, output) = (export, isPbCore, XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) }));
        if (isPbCore)
        {
            output.WriteStartElement("pbcoreCollection", PbCore.Namespace.NamespaceName);
            return;
        }

        output.WriteStartElement("ebuCoreMain", EbuCore.Namespace.NamespaceName);
        output.WriteAttributeString("xmlns", "dc", null, DublinCore.Elements.NamespaceName);
        // By this an import knows that each part is a record.
        output.WriteAttributeString("writingLibraryName", "Opac");
        output.WriteStartElement("coreMetadata", EbuCore.Namespace.NamespaceName);
    }

    public ValueTask WriteAsync(FoundRecord found)
    {
        (isPbCore ? PbCore.Document(found.Record, found.Target.Id) : new XElement(EbuCore.Namespace + "part", EbuCore.Fields(found.Record))).WriteTo(output);
        return default;
    }

    public ValueTask EndAsync()
    {
        export.Shortfalls.ToList().ForEach(shortfall => output.WriteComment($" {shortfall} "));
        output.WriteEndDocument();
        return default;
    }

    public ValueTask DisposeAsync()
    {
        output.Dispose();
        return default;
    }
}
