using System.Text;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>A catalogue's own elements. What is null of its <c>&lt;file&gt;</c> is detected.</summary>
internal sealed record CatalogueSettings
{
    public static TargetType Kind { get; } = new("catalogue", Read);

    /// <summary>The file that the catalogue mirrors, if any.</summary>
    public string? SourcePath { get; init; }

    public HarvestSettings? Harvest { get; init; }

    public Upstream? Upstream { get; init; }

    public FileFormat? Format { get; init; }

    /// <summary>The element that holds a record, or the tag that starts one.</summary>
    public string? Record { get; init; }

    public bool? HasHeader { get; init; }

    public char? Separator { get; init; }

    public Quoting? Quoting { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Differs whenever the same file would be read differently.</summary>
    public string Version => $"{HasHeader} {Separator} {Quoting} {Encoding?.WebName} {Sheet}{Format}{Record}";

    private static TargetOpener Read(TargetFile target)
    {
        var file = target.Root.One("file");
        var settings = new CatalogueSettings
        {
            SourcePath = file?["path"] is { } path ? target.Root.FullPath(path) : null,
            Harvest = HarvestSettings.Read(target.Root),
            Upstream = Upstream.Read(target),
            Format = file?["format"] is { } format ? Enum.Parse<FileFormat>(format, ignoreCase: true) : null,
            Record = file?["record"],
            HasHeader = file?.Flag("header"),
            Separator = file?["separator"] switch { null => null, [var one] => one, _ => '\t' },
            Quoting = file?["quoting"] is { } quoting ? Enum.Parse<Quoting>(quoting, ignoreCase: true) : null,
            Encoding = file?.Encoding("encoding"),
            Sheet = file?["sheet"],
        };
        if (settings is { SourcePath: not null, Harvest: not null })
        {
            file!.Error("a catalogue that mirrors a file takes no <harvest>, whose records the file would delete.", "path");
        }

        target.CheckSources(from => settings.HasHeader != false || (int.TryParse(from, out var number) && number > 0)
            ? null
            : "The file has no header. Expected a column's number, from 1.");
        return (definition, context) => new LocalCatalogue(definition, settings, context);
    }
}
