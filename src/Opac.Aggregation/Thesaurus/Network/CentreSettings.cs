using Opac.Aggregation.Configuration;

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>A partner's <c>&lt;centre&gt;</c>.</summary>
/// <param name="Interval">Null where the exchange runs only on command.</param>
internal sealed record CentreSettings(Uri Address, string User, string Password, TimeSpan? Interval)
{
    public static CentreSettings? Read(ConfigNode? node) => node is null ? null : new(node.Address("url"), node["user"] ?? "", node.Required("password"), node.Interval("every"));
}
