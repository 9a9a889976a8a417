using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>What a file in Searchengines/ says about one archive.</summary>
internal sealed record TargetDefinition
{
    public required string Id { get; init; }

    public required string Type { get; init; }

    public required MultilingualText Name { get; init; }

    public required TargetOpener Open { get; init; }

    public Presentation Presentation { get; init; } = new(MultilingualText.Of(""), Logo: null, Colour: null, Homepage: null);

    /// <summary>Whether its records are elsewhere, and are fetched for each search.</summary>
    public bool IsLive => Type != "catalogue";

    /// <summary>ISO 639-2.</summary>
    public string Language { get; init; } = Languages.English;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Who may search it; null for anyone.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    public IReadOnlyList<FieldRule> Mapping { get; init; } = [];

    /// <summary>Differs whenever the same source would give other records.</summary>
    public string MappingVersion { get; init; } = "";

    /// <summary>The path of its file.</summary>
    public string File { get; init; } = "";

    /// <summary>Differs whenever its file has been saved.</summary>
    public string FileVersion { get; init; } = "";
}
