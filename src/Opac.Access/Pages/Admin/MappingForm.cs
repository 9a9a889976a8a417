using Opac.Aggregation.Text;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>What the form for an upload's mapping shows: the draft, its preview, and the lists' options.</summary>
internal sealed class MappingForm(Upload upload, UploadPreview preview, PageRequest request, DisplayNames names)
{
    private const int MaxSampleLength = 50;

    private static readonly string[] DateFormats =
    [
        "dd/MM/yyyy",
        "MM/dd/yyyy",
        "dd.MM.yyyy",
        "dd/MM/yy",
        "MM/dd/yy",
        "dd.MM.yy",
        "yyyyMMdd",
    ];

    private static readonly string[] Encodings =
    [
        "utf-8",
        "utf-16",
        "windows-1252",
        "windows-1250",
        "windows-1251",
        "iso-8859-15",
        "macintosh",
        "ibm850",
    ];

    public TargetDraft Draft { get; } = new(upload.Draft);

    public UploadPreview Preview => preview;

    /// <summary>The lines of the mapping. There are none unless the file is a table.</summary>
    public List<MappingLine> Lines => field ??= preview.Table is { } table ? Draft.ListMappingLines(table) : [];

    /// <summary>The number of the saved mapping's fields that lack their columns in the file.</summary>
    public int MissingFieldCount => Lines.Count(line => line.IsMissing);

    /// <summary>Whether the file is empty or cut off, or could be because it has not been read to its end.</summary>
    public bool MayBeIncomplete => preview.Forecast is { Incompleteness: not null } or { IsPartial: true };

    /// <summary>Whether the file is a workbook, or could be one because it has not been read.</summary>
    public bool MayHaveSheets => preview.Table is null || preview.Table.Sheet is not null;

    /// <summary>Whether the file is delimited text, or could be because it has not been read.</summary>
    public bool MayBeText => preview.Table?.Sheet is null;

    public IEnumerable<SelectOption> LanguageOptions
    {
        get
        {
            var options = Languages.CommonCodes.Select(code => new SelectOption(code, names.OfLanguage(code)));
            return options.OrderBy(option => option.Text, names.AlphabeticalOrder);
        }
    }

    public IEnumerable<SelectOption> HeaderOptions =>
        [Detected, new("true", T["A row has headings"]), new("false", T["No headings"])];

    public IEnumerable<SelectOption> SheetOptions => DetectedOr(preview.Table?.SheetNames ?? []);

    public IEnumerable<SelectOption> SeparatorOptions => [.. DetectedOr([",", ";", "|"]), new(@"\t", T["Tab"])];

    public IEnumerable<SelectOption> EncodingOptions => DetectedOr(Encodings);

    public IEnumerable<SelectOption> ElementOptions =>
        field ??= [
            new("", T["Not imported"]),
            .. request.Site.Elements.All.Select(element => new SelectOption(element.Name, names.Of(element))),
        ];

    public IEnumerable<SelectOption> SplitOptions =>
        [
            new("", T["One value"]),
            new(";", ";"),
            new(",", ","),
            new("|", "|"),
            new(" / ", "/"),
            new(@"\n", T["Line break"]),
        ];

    public IEnumerable<SelectOption> DateFormatOptions => DetectedOr(DateFormats);

    private Localizer T => request.Localizer;

    // An empty setting leaves it to Opac to work out from the file.
    private SelectOption Detected => new("", T["Detected"]);

    /// <summary>
    /// Whether a line cannot be changed, because it belongs to the saved mapping and not to this file.
    /// </summary>
    public bool IsKept(MappingLine line) => !upload.IsForNewCatalogue && (line.IsMissing || line.Columns.Length == 0);

    public string NameElementOf(MappingLine line) =>
        ElementOptions.FirstOrDefault(option => option.Value == line.Choice.To)?.Text ?? line.Choice.To;

    /// <summary>Lists what a line of the mapping reads from each of the first rows.</summary>
    public IEnumerable<string> ListSamples(MappingLine line)
    {
        foreach (var row in preview.Rows)
        {
            var cells = line.Columns.Select(row.Cells.ElementAtOrDefault);
            yield return CleanText.Excerpt(string.Join(" ", cells), MaxSampleLength);
        }
    }

    private IEnumerable<SelectOption> DetectedOr(IEnumerable<string> values) =>
        SelectOption.FromValues(values).Prepend(Detected);
}
