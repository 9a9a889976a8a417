using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

internal sealed record ExportFormat(string Name, string Label, string MediaType, Func<RecordExport, Stream, ValueTask<IExportWriter>> Start)
{
    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        new("xlsx", "Excel", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", XlsxExport.StartAsync),
        new("csv", "CSV", "text/csv; charset=utf-8", (export, output) => new(new CsvExport(export, output))),
        new("xml", "Dublin Core XML", "application/xml; charset=utf-8", (export, output) => new(new XmlExport(export, output))),
        new("pbcore", "PBCore", "application/xml; charset=utf-8", (export, output) => new(new BroadcastExport(export, output, isPbCore: true))),
        new("ebucore", "EBUCore", "application/xml; charset=utf-8", (export, output) => new(new BroadcastExport(export, output, isPbCore: false))),
        new("json", "JSON", "application/json; charset=utf-8", (export, output) => new(new JsonExport(export, output))),
        new("ris", "RIS", "application/x-research-info-systems; charset=utf-8", (export, output) => new(new RisExport(export, output))),
    ];

    /// <summary>How its files' names end.</summary>
    public string Ending => Name.EndsWith("core", StringComparison.Ordinal) ? $".{Name}.xml" : $".{Name}";

    /// <inheritdoc cref="Parse"/>
    public static ExportFormat OfFile(string path) =>
        All.Where(format => path.EndsWith(format.Ending, StringComparison.OrdinalIgnoreCase)).MaxBy(format => format.Ending.Length) ?? Parse(Path.GetExtension(path).TrimStart('.'));

    /// <exception cref="RequestException">There is no such format.</exception>
    public static ExportFormat Parse(string name) => All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new RequestException(LocalizableText.Of("The format cannot be '{0}'. Expected one of: {1}.", CleanText.Excerpt(name), string.Join(", ", All.Select(format => format.Name))));
}
