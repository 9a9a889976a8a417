using Opac.Aggregation.Configuration;
using Opac.Aggregation.Plugins;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Peer;
using Opac.Targets.Sql;
using Opac.Targets.Sru;
using Opac.Targets.Web;
using Opac.Targets.Z3950;

namespace Opac.Targets;

internal static class TargetTypes
{
    /// <summary>Gives the built-in types, which are listed here, and those of plug-ins.</summary>
    public static ITargetTypeLoader Loader { get; } = new PluginLoader([CatalogueSettings.Kind, SqlSettings.Kind, WebSettings.Kind, SruConnector.Kind, Z3950Connector.Kind, PeerConnector.Kind]);
}
