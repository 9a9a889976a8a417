using System.Text;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Marc;

namespace Opac.Targets.Z3950;

/// <summary>A <c>z3950</c> target's <c>&lt;server&gt;</c> element.</summary>
/// <param name="Syntax">The object identifier of the record syntax to ask for.</param>
/// <param name="ElementSetName">The element set to ask for, such as F for full records, or null for none.</param>
/// <param name="EncodeQuery">Encodes a term, or gives null for text that the server's character set lacks.</param>
/// <param name="RecordEncoding">The encoding of the records, or null to go by each record's bytes.</param>
internal sealed record Z3950ServerSettings(
    string Host,
    int Port,
    string[] Databases,
    string Syntax,
    string? ElementSetName,
    string? User,
    string? Password,
    Func<string, byte[]?> EncodeQuery,
    Encoding? RecordEncoding
)
{
    private const int DefaultPort = 210;

    public bool SendsMarc => Syntax is SyntaxOids.Marc21 or SyntaxOids.Unimarc;

    public static Z3950ServerSettings Read(ConfigNode node)
    {
        var encodeQuery = ReadQueryEncoder(node);
        var databases = node["database"] ?? "Default";
        return new Z3950ServerSettings(
            Host: node.ReadRequired("host"),
            Port: (int?)node.ReadNumber("port") ?? DefaultPort,
            Databases: databases.Split('+'),
            Syntax: ToSyntaxOid(node["syntax"]),
            ElementSetName: node["elements"],
            User: node["user"],
            Password: node["password"],
            EncodeQuery: encodeQuery,
            RecordEncoding: ReadRecordEncoding(node)
        );
    }

    private static string ToSyntaxOid(string? name) =>
        name switch
        {
            "unimarc" => SyntaxOids.Unimarc,
            "xml" => SyntaxOids.TextXml,
            "sutrs" => SyntaxOids.Sutrs,
            _ => SyntaxOids.Marc21,
        };

    private static Func<string, byte[]?> ReadQueryEncoder(ConfigNode node)
    {
        if (IsMarc8(node["queryEncoding"]))
        {
            return MarcText.ToMarc8;
        }

        var encoding = node.ReadEncoding("queryEncoding") ?? Encoding.UTF8;
        return text => Capabilities.EncodableIn(encoding)(text) ? encoding.GetBytes(text) : null;
    }

    // MARC-8 is no encoding of .NET, but a record in it is recognised by its bytes.
    private static Encoding? ReadRecordEncoding(ConfigNode node) =>
        IsMarc8(node["encoding"]) ? null : node.ReadEncoding("encoding");

    private static bool IsMarc8(string? encodingName) => encodingName?.Replace("-", "").ToLowerInvariant() is "marc8";
}
