using Opac.Aggregation.Configuration.Xml;

namespace Opac.Targets.Peer;

/// <summary>Where another Opac is reached, as a <c>&lt;server&gt;</c> or an <c>&lt;origin&gt;</c> says.</summary>
/// <param name="ArchiveId">
/// The archive to search on that node, or null for all of them. With null, a record's identifier starts with its
/// archive's id and a slash.
/// </param>
internal sealed record PeerServer(Uri Address, string? ArchiveId, PeerSignIn? SignIn)
{
    public static PeerServer Read(ConfigNode node)
    {
        var address = node.ReadAddress("url");
        var archiveId = node["target"] is { Length: > 0 } id ? id : null;
        return new PeerServer(address, archiveId, PeerSignIn.Read(node));
    }
}
