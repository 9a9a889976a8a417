using NodaTime;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching;

namespace Opac.Aggregation.Configuration;

/// <summary>What a file in Searchengines/ says about one archive.</summary>
internal sealed record TargetDefinition
{
    public required string Id { get; init; }

    public required string Type { get; init; }

    public required Labels Name { get; init; }

    public required TargetSettings Settings { get; init; }

    /// <summary>ISO 639-2.</summary>
    public string Language { get; init; } = Languages.English;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Who may search it; null for anyone.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    public IReadOnlyList<FieldRule> Mapping { get; init; } = [];

    /// <summary>Differs whenever the same source would give other records.</summary>
    public string MappingVersion { get; init; } = "";
}

/// <summary>A value of a target file's <c>type</c>, with the reader of that type's own elements.</summary>
internal sealed record TargetKind(string Type, Func<ConfigNode, TargetSettings> Read);

/// <summary>The settings that only one kind of target has.</summary>
internal abstract record TargetSettings
{
    /// <summary>Must be quick and must not fail: a fault belongs in the outcome of a search.</summary>
    public abstract ISearchTarget Open(TargetDefinition definition, TargetContext context);
}

/// <summary>What an installation lends to its targets.</summary>
internal sealed record TargetContext(string DataFolder, IClock Clock);
