namespace Opac.Aggregation.Plugins;

/// <summary>A part of one query's hits, always in the same order.</summary>
public sealed class PluginPage
{
    /// <summary>The number of all hits.</summary>
    public required long Total { get; init; }

    /// <summary>Each record's values, under the names that a mapping's <c>from</c> uses.</summary>
    public required IReadOnlyList<ILookup<string, string>> Records { get; init; }
}
