using System.Text;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching;

namespace Opac.Targets.Catalogue;

/// <summary>How a double quote is written inside a quoted cell.</summary>
internal enum Quoting
{
    Doubled,
    Backslash,

    /// <summary>Cells are never quoted.</summary>
    None,
}

/// <summary>A catalogue's <c>&lt;file&gt;</c> element. What is null is detected.</summary>
internal sealed record CatalogueSettings : TargetSettings
{
    public static TargetKind Kind { get; } = new("catalogue", Read);

    /// <summary>The file that the catalogue mirrors, if any.</summary>
    public string? SourcePath { get; init; }

    public bool? HasHeader { get; init; }

    public char? Separator { get; init; }

    public Quoting? Quoting { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Differs whenever the same file would be read differently.</summary>
    public string Version => $"{HasHeader} {Separator} {Quoting} {Encoding?.WebName} {Sheet}";

    public override ISearchTarget Open(TargetDefinition definition, TargetContext context) => new LocalCatalogue(definition, this, context);

    private static CatalogueSettings Read(ConfigNode target)
    {
        if (target.One("file") is not { } file)
        {
            return new CatalogueSettings();
        }

        var settings = new CatalogueSettings
        {
            SourcePath = file["path"] is { } path ? Path.GetFullPath(Path.Combine(Path.GetDirectoryName(file.File)!, path)) : null,
            HasHeader = file.Flag("header"),
            Separator = file["separator"] switch { null => null, [var one] => one, _ => '\t' },
            Quoting = file["quoting"] is { } quoting ? Enum.Parse<Quoting>(quoting, ignoreCase: true) : null,
            Encoding = file.Encoding("encoding"),
            Sheet = file["sheet"],
        };
        if (settings.HasHeader == false)
        {
            RequireColumnNumbers(target);
        }

        return settings;
    }

    private static void RequireColumnNumbers(ConfigNode target)
    {
        foreach (var reader in target.All("mapping").SelectMany(mapping => mapping.All("field")).SelectMany(field => field.All("part").Prepend(field)))
        {
            if (reader["from"] is { } from && !(int.TryParse(from, out var number) && number > 0))
            {
                reader.Error($"the file has no header, so 'from' cannot be '{from}'. Expected a column's number, from 1.", "from");
            }
        }
    }
}
