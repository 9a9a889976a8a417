namespace Opac.Aggregation.Plugins;

/// <summary>
/// A new kind of target: a public class with a parameterless constructor, in an assembly in the configuration's <c>plugins</c> folder.
/// It only fetches. Opac plans queries, maps records, caches, and keeps time-outs. One instance serves all its targets, concurrently.
/// </summary>
public interface ITargetPlugin
{
    /// <summary>What target files give as their <c>type</c>.</summary>
    string Type { get; }

    /// <summary>Finds the records that have all of the query's words. Any exception makes the archive's outcome "failed", and researchers see its message.</summary>
    Task<PluginPage> SearchAsync(PluginRequest request, CancellationToken cancellation);
}

/// <summary>Asks for a part of one query's hits.</summary>
public sealed class PluginRequest
{
    /// <summary>The target file's <c>&lt;setting name value&gt;</c> elements.</summary>
    public required IReadOnlyDictionary<string, string> Settings { get; init; }

    /// <summary>Words separated by spaces, unless the target file describes a richer <c>&lt;syntax&gt;</c>.</summary>
    public required string Query { get; init; }

    /// <summary>The index of the first hit wanted, from 0.</summary>
    public required int Start { get; init; }

    /// <summary>How many are wanted. Fewer will do: Opac asks for the rest.</summary>
    public required int Count { get; init; }
}

/// <summary>A part of one query's hits, always in the same order.</summary>
public sealed class PluginPage
{
    /// <summary>The number of all hits.</summary>
    public required long Total { get; init; }

    /// <summary>Each record's values, under the names that a mapping's <c>from</c> uses.</summary>
    public required IReadOnlyList<ILookup<string, string>> Records { get; init; }
}
