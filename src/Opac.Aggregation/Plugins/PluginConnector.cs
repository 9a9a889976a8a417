using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Plugins;

/// <summary>A target that a plug-in serves.</summary>
internal sealed class PluginConnector(ITargetPlugin plugin, Dictionary<string, string> settings, QuerySyntax syntax, Capabilities capabilities, RecordMapper mapper) : IConnector
{
    public Capabilities Capabilities => capabilities;

    public static TargetType KindOf(ITargetPlugin plugin) => new(plugin.Type, file =>
    {
        file.RequireMapping();
        var settings = new Dictionary<string, string>();
        foreach (var node in file.Root.All("setting").Where(node => !settings.TryAdd(node["name"] ?? "", node["value"] ?? "")))
        {
            node.Error($"the setting '{node["name"]}' stands twice.");
        }

        var (syntax, limits) = (QuerySyntaxReader.Read(file.Root, file.Elements), RemoteLimitsReader.Read(file.Root));
        var capabilities = (syntax.Capabilities(file.Mapping) with { Seeks = true, Ranks = false }).WithDeclared(file.Root.One("capabilities"));
        return (definition, context) => PlannedTarget.Over([new PluginConnector(plugin, settings, syntax, capabilities, RecordMapper.ForRemote(file.Mapping))], definition, limits, context);
    });

    public string Render(Query query) => syntax.Render(query);

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var question = new PluginRequest { Settings = settings, Query = Render(request.Query), Start = request.Start, Count = request.Count };
        try
        {
            // On a thread of its own, so that a plug-in that blocks cannot starve the other archives.
            var page = await Task.Factory.StartNew(() => plugin.SearchAsync(question, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();
            return FetchedPage.Of(page.Total, page.Records, values => mapper.Map(new NamedValues(values), request.KeepsRawValues));
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            throw new TargetException($"Its plug-in failed: {fault.Message}");
        }
    }

    public void Dispose()
    {
        // The plug-in outlives its targets.
    }

    private sealed class NamedValues(ILookup<string, string> values) : ISourceRecord
    {
        public IReadOnlyList<string> Values(string from, FieldRule rule) => [.. values[from]];
    }
}
