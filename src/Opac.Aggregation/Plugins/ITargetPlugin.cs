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
