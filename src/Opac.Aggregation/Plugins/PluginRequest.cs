namespace Opac.Aggregation.Plugins;

/// <summary>Asks for a part of one query's hits.</summary>
public sealed class PluginRequest
{
    /// <summary>The target file's <c>&lt;setting name value&gt;</c> elements.</summary>
    public required IReadOnlyDictionary<string, string> Settings { get; init; }

    /// <summary>Words separated by spaces, unless the target file describes a richer <c>&lt;syntax&gt;</c>.</summary>
    public required string Query { get; init; }

    /// <summary>The index of the first hit wanted, from 0.</summary>
    public required int Start { get; init; }

    /// <summary>How many hits are wanted. Fewer will do, because Opac asks for the rest.</summary>
    public required int Count { get; init; }
}
