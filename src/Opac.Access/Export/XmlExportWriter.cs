using System.Text;
using System.Xml;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>The base of the exports that are one indented document of XML.</summary>
internal abstract class XmlExportWriter(Stream stream) : IExportWriter
{
    private static readonly XmlWriterSettings Settings = new()
    {
        Indent = true,
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
    };

    protected XmlWriter Output { get; } = XmlWriter.Create(stream, Settings);

    public abstract ValueTask StartAsync();

    public abstract ValueTask WriteAsync(FoundRecord found);

    public abstract ValueTask EndAsync();

    public ValueTask DisposeAsync()
    {
        Output.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Ends a document whose schema has no element for warnings, so that they have to be comments.</summary>
    protected void EndWithComments(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Output.WriteComment($" {warning} ");
        }

        Output.WriteEndDocument();
    }
}
