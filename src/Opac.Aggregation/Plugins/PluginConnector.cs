using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Plugins;

/// <summary>The connector of a target that a plug-in serves.</summary>
internal sealed class PluginConnector(
    ITargetPlugin plugin,
    Dictionary<string, string> settings,
    QuerySyntax syntax,
    Capabilities capabilities,
    RecordMapper mapper
) : IConnector
{
    public Capabilities Capabilities => capabilities;

    public static TargetType CreateTargetType(ITargetPlugin plugin) =>
        new(plugin.Type, file => ReadTargetFile(plugin, file));

    public string Render(Query query) => syntax.Render(query);

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var pluginRequest = new PluginRequest
        {
            Settings = settings,
            Query = Render(request.Query),
            Start = request.Start,
            Count = request.Count,
        };
        try
        {
            var page = await SearchOnOwnThreadAsync(pluginRequest, cancellation);
            return FetchedPage.FromHits(page.Total, page.Records, values =>
                mapper.Map(new NamedValues(values), request.KeepsRawValues)
            );
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            throw new TargetException($"Its plug-in failed: {exception.Message}");
        }
    }

    public void Dispose()
    {
        // There is nothing to release, because the plug-in outlives its targets.
    }

    private static TargetOpener ReadTargetFile(ITargetPlugin plugin, TargetFile file)
    {
        file.RequireMapping();
        var settings = ReadSettings(file.Root);
        var syntax = QuerySyntaxReader.Read(file.Root, file.Elements);
        var limits = RemoteLimitsReader.Read(file.Root);
        var defaults = syntax.CapabilitiesFor(file.Mapping) with { CanSeek = true, RanksByRelevance = false };
        var capabilities = defaults.WithDeclared(file.Root.Child("capabilities"));
        return (definition, context) =>
        {
            var mapper = RecordMapper.ForLiveArchive(file.Mapping);
            var connector = new PluginConnector(plugin, settings, syntax, capabilities, mapper);
            return LiveTargets.FromConnectors([connector], definition, limits, context);
        };
    }

    private static Dictionary<string, string> ReadSettings(ConfigNode root)
    {
        var settings = new Dictionary<string, string>();
        foreach (var node in root.Children("setting"))
        {
            var name = node["name"] ?? "";
            if (!settings.TryAdd(name, node["value"] ?? ""))
            {
                node.ReportError($"the setting '{name}' stands twice.");
            }
        }

        return settings;
    }

    // A plug-in that blocks a thread of the pool could starve the other archives.
    private Task<PluginPage> SearchOnOwnThreadAsync(PluginRequest request, CancellationToken cancellation)
    {
        var started = Task.Factory.StartNew(
            () => plugin.SearchAsync(request, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return started.Unwrap();
    }

    /// <summary>Presents one of a plug-in's records to the mapping.</summary>
    private sealed class NamedValues(ILookup<string, string> values) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) => [.. values[from]];
    }
}
