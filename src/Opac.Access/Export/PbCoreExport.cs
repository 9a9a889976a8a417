using Opac.Aggregation.Searching.Dispatch;
using Opac.Targets.Formats;

namespace Opac.Access.Export;

/// <summary>Writes records as one collection of PBCore.</summary>
internal sealed class PbCoreExport(RecordExport export, Stream stream) : XmlExportWriter(stream)
{
    public override ValueTask StartAsync()
    {
        Output.WriteStartElement("pbcoreCollection", PbCore.Namespace.NamespaceName);
        return ValueTask.CompletedTask;
    }

    public override ValueTask WriteAsync(FoundRecord found)
    {
        PbCore.WriteDocument(found.Record, found.Target.Id).WriteTo(Output);
        return ValueTask.CompletedTask;
    }

    public override ValueTask EndAsync()
    {
        EndWithComments(export.Warnings);
        return ValueTask.CompletedTask;
    }
}
