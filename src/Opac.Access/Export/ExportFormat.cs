using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>A format in which records can be exported.</summary>
/// <param name="Name">What a request or a command calls the format.</param>
/// <param name="Label">What the pages call the format.</param>
internal sealed record ExportFormat(
    string Name,
    string Label,
    string MediaType,
    Func<RecordExport, Stream, IExportWriter> CreateWriter
)
{
    public const string XlsxMediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const string XmlMediaType = "application/xml; charset=utf-8";
    private const string RisMediaType = "application/x-research-info-systems; charset=utf-8";

    /// <summary>All formats, in the order in which the pages offer them.</summary>
    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        new("xlsx", "Excel", XlsxMediaType, (export, stream) => new XlsxExport(export, stream)),
        new("csv", "CSV", "text/csv; charset=utf-8", (export, stream) => new CsvExport(export, stream)),
        new("xml", "Dublin Core XML", XmlMediaType, (export, stream) => new XmlExport(export, stream)),
        new("pbcore", "PBCore", XmlMediaType, (export, stream) => new PbCoreExport(export, stream)),
        new("ebucore", "EBUCore", XmlMediaType, (export, stream) => new EbuCoreExport(export, stream)),
        new("json", "JSON", "application/json; charset=utf-8", (export, stream) => new JsonExport(export, stream)),
        new("ris", "RIS", RisMediaType, (export, stream) => new RisExport(export, stream)),
    ];

    /// <summary>How the names of the format's files end, such as ".csv" or ".pbcore.xml".</summary>
    public string Extension => Name.EndsWith("core", StringComparison.Ordinal) ? $".{Name}.xml" : $".{Name}";

    /// <summary>Finds the format that the end of a file's name calls for.</summary>
    /// <exception cref="RequestException">There is no such format.</exception>
    public static ExportFormat FromFileName(string path)
    {
        var candidates = All.Where(format => path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));
        return candidates.MaxBy(format => format.Extension.Length) ?? Parse(Path.GetExtension(path).TrimStart('.'));
    }

    /// <exception cref="RequestException">There is no such format.</exception>
    public static ExportFormat Parse(string name)
    {
        if (All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var names = string.Join(", ", All.Select(format => format.Name));
        throw new RequestException(
            LocalizableText.Of("The format cannot be '{0}'. Expected one of: {1}.", CleanText.Excerpt(name), names)
        );
    }
}
