namespace Opac.Aggregation.Plugins;

/// <summary>
/// A new type of target: a public class with a parameterless constructor, in an assembly in the configuration's
/// <c>plugins</c> folder. A plug-in only fetches. Opac plans the queries, maps the records, caches them and keeps the
/// time-outs. One instance serves all targets of its type, concurrently.
/// </summary>
public interface ITargetPlugin
{
    /// <summary>The name that target files give as their <c>type</c>.</summary>
    string Type { get; }

    /// <summary>
    /// Finds the records that have all of the query's words. Any exception makes the archive's outcome "failed", and
    /// researchers see its message.
    /// </summary>
    Task<PluginPage> SearchAsync(PluginRequest request, CancellationToken cancellation);
}
