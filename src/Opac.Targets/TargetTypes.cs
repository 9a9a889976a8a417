using Opac.Aggregation.Configuration;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Peer;
using Opac.Targets.Sql;
using Opac.Targets.Sru;
using Opac.Targets.Web;
using Opac.Targets.Z3950;

namespace Opac.Targets;

internal static class TargetTypes
{
    public static IReadOnlyList<TargetType> BuiltIn { get; } = [CatalogueSettings.Kind, SqlSettings.Kind, WebSettings.Kind, SruConnector.Kind, Z3950Connector.Kind, PeerConnector.Kind];
}
