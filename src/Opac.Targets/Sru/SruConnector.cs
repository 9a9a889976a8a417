using System.Text;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Formats;
using Opac.Targets.Http;
using Opac.Targets.Library;

namespace Opac.Targets.Sru;

/// <summary>The <c>sru</c> target: SRU 1.1, 1.2 or 2.0.</summary>
internal sealed class SruConnector(SruServerSettings server, HttpSettings settings, CqlWriter cql, Capabilities capabilities, RecordFormats formats) : IConnector
{
    // Servers refuse longer addresses.
    private const int LongestQueryString = 2000;

    private readonly HttpFetcher http = new(settings, server.Address);
    private volatile bool lacksDublinCore;

    public static TargetType Kind { get; } = new("sru", file =>
    {
        var servers = file.RequireServers("server").ConvertAll(node =>
            new SruServerSettings(node.ReadAddress("url"), node["version"] ?? "1.2", node["schema"], node.ReadEncoding("queryEncoding") ?? Encoding.UTF8, node.ReadEncoding("encoding")));
        var indexes = IndexSettingReader.Read(file.Root, file.Elements, node =>
            node["name"], "name", LibraryServer.Indexes(CqlWriter.ServerChoice, new("dc.title"), new("dc.creator"), new("dc.subject")));
        var (limits, http, can, formats) = (RemoteLimitsReader.Read(file.Root), HttpSettings.Read(file.Root), LibraryServer.Capabilities(file.Root, indexes), RecordFormats.Read(file));
        return (definition, context) => PlannedTarget.CreateForMirrors(servers.Select(server => new SruConnector(server, http, new CqlWriter(indexes), can, formats)), definition, limits, context);
    });

    public Capabilities Capabilities { get; } = capabilities with { CanSend = Capabilities.EncodableIn(server.QueryEncoding) };

    public string Render(Query query) => cql.Render(query);

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var schema = server.Schema ?? (lacksDublinCore ? null : "dc");
        var answer = new SruAnswer(await http.SendAsync(CallFor(request, schema), cancellation), server.Encoding);
        if (answer.RefusesSchema && server.Schema is null && schema is not null)
        {
            answer = new SruAnswer(await http.SendAsync(CallFor(request, null), cancellation), server.Encoding);
            lacksDublinCore = !answer.RefusesSchema;
        }

        return answer.ToPage(request.Start, record => formats.Map(record, request.KeepsRawValues));
    }

    public void Dispose() => http.Dispose();

    private HttpCall CallFor(FetchRequest request, string? schema)
    {
        var fields = new Dictionary<string, string>
        {
            ["version"] = server.Version,
            ["operation"] = "searchRetrieve",
            ["query"] = Render(request.Query),
            ["startRecord"] = FormattableString.Invariant($"{request.Start + 1L}"),
            ["maximumRecords"] = FormattableString.Invariant($"{request.Count}"),
        };
        if (schema is not null)
        {
            fields["recordSchema"] = schema;
        }

        // What the address says itself stands.
        var given = System.Web.HttpUtility.ParseQueryString(server.Address.Query);
        var form = FormText.Of(fields.Where(field => given[field.Key] is null), server.QueryEncoding);
        return form.Length > LongestQueryString
            ? new HttpCall(server.Address, form)
            : new HttpCall(new Uri(server.Address.GetLeftPart(UriPartial.Query) + (server.Address.Query == "" ? "?" : "&") + form));
    }
}
