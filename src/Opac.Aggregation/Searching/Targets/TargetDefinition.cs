using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>What a file in Searchengines/ says about one archive.</summary>
internal sealed record TargetDefinition
{
    private const string CatalogueType = "catalogue";

    public required string Id { get; init; }

    /// <summary>The name of the target's type, such as <c>catalogue</c> or <c>sru</c>.</summary>
    public required string Type { get; init; }

    public required MultilingualText Name { get; init; }

    /// <summary>Creates the target that answers for the archive.</summary>
    public required TargetOpener Open { get; init; }

    public Presentation Presentation { get; init; } =
        new(MultilingualText.Of(""), Logo: null, Colour: null, Homepage: null);

    /// <summary>Whether the archive's records are kept elsewhere, and are fetched for each search.</summary>
    public bool IsLive => Type != CatalogueType;

    /// <summary>The language of the archive's records, as an ISO 639-2 code.</summary>
    public string Language { get; init; } = Languages.English;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The groups that may search the archive, or null where anyone may.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>The rules that turn what a source holds into a record's fields.</summary>
    public IReadOnlyList<FieldRule> Mapping { get; init; } = [];

    /// <summary>A value that changes whenever the same source would be mapped to other records.</summary>
    public string MappingVersion { get; init; } = "";

    /// <summary>The path of the target's file.</summary>
    public string File { get; init; } = "";

    /// <summary>A value that changes whenever the target's file is saved.</summary>
    public string FileVersion { get; init; } = "";
}
