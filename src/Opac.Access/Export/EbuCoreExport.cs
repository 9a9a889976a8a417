using System.Xml.Linq;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Targets.Formats;

namespace Opac.Access.Export;

/// <summary>Writes records as one document of EBUCore, with a part for each record.</summary>
internal sealed class EbuCoreExport(RecordExport export, Stream stream) : XmlExportWriter(stream)
{
    public override ValueTask StartAsync()
    {
        Output.WriteStartElement("ebuCoreMain", EbuCore.Namespace.NamespaceName);
        Output.WriteAttributeString("xmlns", "dc", ns: null, DublinCore.ElementsNamespace.NamespaceName);

        // By this attribute an import knows that each part is a record.
        Output.WriteAttributeString("writingLibraryName", "Opac");
        Output.WriteStartElement("coreMetadata", EbuCore.Namespace.NamespaceName);
        return ValueTask.CompletedTask;
    }

    public override ValueTask WriteAsync(FoundRecord found)
    {
        var part = new XElement(EbuCore.Namespace + "part", EbuCore.WriteFields(found.Record));
        part.WriteTo(Output);
        return ValueTask.CompletedTask;
    }

    public override ValueTask EndAsync()
    {
        EndWithComments(export.Warnings);
        return ValueTask.CompletedTask;
    }
}
