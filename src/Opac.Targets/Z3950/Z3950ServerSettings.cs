using System.Text;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Marc;
using static Opac.Targets.Z3950.SyntaxOids;

namespace Opac.Targets.Z3950;

/// <summary>A <c>z3950</c> target's <c>&lt;server&gt;</c>.</summary>
/// <param name="Syntax">The record syntax's object identifier.</param>
/// <param name="EncodeQuery">Gives null for text that the server's charset lacks.</param>
/// <param name="RecordEncoding">Null to go by each record's bytes.</param>
internal sealed record Z3950ServerSettings(
    string Host, int Port, string[] Databases, string Syntax, string? Elements, string? User, string? Password, Func<string, byte[]?> EncodeQuery, Encoding? RecordEncoding)
{
    public bool SendsMarc => Syntax is Marc21 or Unimarc;

    public static Z3950ServerSettings Read(ConfigNode node)
    {
        bool IsMarc8(string attribute) => node[attribute]?.Replace("-", "").ToLowerInvariant() is "marc8";
        var queryEncoding = IsMarc8("queryEncoding") ? null : node.ReadEncoding("queryEncoding") ?? Encoding.UTF8;
        return new Z3950ServerSettings(
            node.ReadRequired("host"),
            (int?)node.ReadNumber("port") ?? 210,
            (node["database"] ?? "Default").Split('+'),
            node["syntax"] switch { "unimarc" => Unimarc, "xml" => TextXml, "sutrs" => Sutrs, _ => Marc21 },
            node["elements"],
            node["user"],
            node["password"],
            queryEncoding is null ? MarcText.ToMarc8 : text => Capabilities.EncodableIn(queryEncoding)(text) ? queryEncoding.GetBytes(text) : null,
            IsMarc8("encoding") ? null : node.ReadEncoding("encoding"));
    }
}
