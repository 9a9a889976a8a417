using System.Text;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Targets.Sru;

/// <summary>An <c>sru</c> target's <c>&lt;server&gt;</c> element.</summary>
/// <param name="Schema">The record schema, or null for Dublin Core and failing that the server's default.</param>
/// <param name="AnswerEncoding">The encoding of the server's answers, or null to detect it.</param>
internal sealed record SruServerSettings(
    Uri Address,
    string Version,
    string? Schema,
    Encoding QueryEncoding,
    Encoding? AnswerEncoding
)
{
    private const string DefaultVersion = "1.2";

    public static SruServerSettings Read(ConfigNode node) =>
        new(
            Address: node.ReadAddress("url"),
            Version: node["version"] ?? DefaultVersion,
            Schema: node["schema"],
            QueryEncoding: node.ReadEncoding("queryEncoding") ?? Encoding.UTF8,
            AnswerEncoding: node.ReadEncoding("encoding")
        );
}
