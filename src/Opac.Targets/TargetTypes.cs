using Opac.Aggregation.Configuration;
using Opac.Aggregation.Plugins;
using Opac.Targets.Catalogue;
using Opac.Targets.Peer;
using Opac.Targets.Sql;
using Opac.Targets.Sru;
using Opac.Targets.Web;
using Opac.Targets.Z3950;

namespace Opac.Targets;

/// <summary>The values that a target file's <c>type</c> can have.</summary>
internal static class TargetTypes
{
    private static readonly TargetType[] BuiltIn =
    [
        LocalCatalogue.TargetType,
        SqlSettings.Type,
        WebSettings.Type,
        SruConnector.Type,
        Z3950Connector.Type,
        PeerTarget.Type,
    ];

    /// <summary>Loads the built-in types and those of plug-ins.</summary>
    public static ITargetTypeLoader Loader { get; } = new PluginLoader(BuiltIn);
}
