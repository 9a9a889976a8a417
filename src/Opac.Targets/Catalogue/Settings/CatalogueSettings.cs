using System.Text;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>
/// The elements of a target file that only a catalogue has. A property of its <c>&lt;file&gt;</c> that is null is
/// detected from the file that is imported.
/// </summary>
internal sealed record CatalogueSettings
{
    /// <summary>The value of <c>type</c> in a catalogue's target file.</summary>
    public const string TypeName = "catalogue";

    /// <summary>The file that the catalogue is kept equal to, or null if it has none.</summary>
    public string? SourcePath { get; init; }

    public HarvestSettings? Harvest { get; init; }

    public Upstream? Upstream { get; init; }

    public HistorySettings History { get; init; } = new();

    /// <summary>The groups that may edit its records besides administrators, if they may also search it.</summary>
    public IReadOnlyList<string> EditorGroups { get; init; } = [GroupNames.Cataloguers];

    public FileFormat? Format { get; init; }

    /// <summary>The XML element that holds a record, or the tag that starts one in a tagged file.</summary>
    public string? RecordDelimiter { get; init; }

    public bool? HasHeader { get; init; }

    public char? Separator { get; init; }

    public Quoting? Quoting { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>A text that differs whenever the same file would be read differently. Stores keep it.</summary>
    public string Version => $"{HasHeader} {Separator} {Quoting} {Encoding?.WebName} {Sheet}{Format}{RecordDelimiter}";

    /// <summary>Reads the settings, and reports their errors to the target file.</summary>
    public static CatalogueSettings Read(TargetFile target)
    {
        var file = target.Root.Child("file");
        var settings = new CatalogueSettings
        {
            SourcePath = file?["path"] is { } path ? target.Root.ResolvePath(path) : null,
            Harvest = HarvestSettings.Read(target.Root),
            Upstream = Upstream.Read(target),
            History = HistorySettings.Read(target.Root),
            EditorGroups = ReadEditorGroups(target.Root),
            Format = ParseEnum<FileFormat>(file?["format"]),
            RecordDelimiter = file?["record"],
            HasHeader = file?.ReadFlag("header"),
            Separator = ParseSeparator(file?["separator"]),
            Quoting = ParseEnum<Quoting>(file?["quoting"]),
            Encoding = file?.ReadEncoding("encoding"),
            Sheet = file?["sheet"],
        };
        if (settings.SourcePath is not null && settings.Harvest is not null)
        {
            const string Message =
                "a catalogue that follows a source file takes no <harvest>, whose records the file would delete.";
            file!.ReportError(Message, "path");
        }

        target.CheckSources(settings.FindColumnError);
        return settings;
    }

    private static string[] ReadEditorGroups(ConfigNode target)
    {
        var names = target.Child("edit")?.ReadNames("groups") ?? [GroupNames.Cataloguers];
        return Array.ConvertAll(names, GroupNames.Normalize);
    }

    private static T? ParseEnum<T>(string? name)
        where T : struct, Enum => name is null ? null : Enum.Parse<T>(name, ignoreCase: true);

    /// <summary>The schema allows one character, or a name for the tab.</summary>
    private static char? ParseSeparator(string? text) =>
        text switch
        {
            null => null,
            [var character] => character,
            _ => '\t',
        };

    /// <summary>Says what is wrong with the column that a field is mapped from, or returns null.</summary>
    private string? FindColumnError(string column)
    {
        if (HasHeader != false)
        {
            return null;
        }

        var isColumnNumber = int.TryParse(column, out var number) && number > 0;
        return isColumnNumber ? null : "The file has no header. Expected a column's number, from 1.";
    }
}
