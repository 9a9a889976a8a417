using System.Globalization;
using System.Web;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Formats;
using Opac.Targets.Http;
using Opac.Targets.Library;

namespace Opac.Targets.Sru;

/// <summary>The connector of the <c>sru</c> target, which speaks SRU 1.1, 1.2 or 2.0.</summary>
internal sealed class SruConnector(
    SruServerSettings server,
    HttpSettings httpSettings,
    CqlWriter cql,
    Capabilities capabilities,
    RecordFormats formats
) : IConnector
{
    // Servers refuse longer addresses, so a longer request is sent as a POST.
    private const int MaxQueryStringLength = 2000;
    private const string DublinCoreSchema = "dc";

    private readonly HttpFetcher http = new(httpSettings, server.Address);
    private volatile bool lacksDublinCore;

    public static TargetType Type { get; } = new("sru", ReadTargetFile);

    public Capabilities Capabilities { get; } =
        capabilities with
        {
            CanSend = Capabilities.EncodableIn(server.QueryEncoding),
        };

    public string Render(Query query) => cql.Write(query);

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        // Unless the target file names a schema, Dublin Core is tried first, and then the server's default.
        var triesDublinCore = server.Schema is null && !lacksDublinCore;
        var answer = await SearchAsync(request, triesDublinCore ? DublinCoreSchema : server.Schema, cancellation);
        if (triesDublinCore && answer.RefusesSchema)
        {
            answer = await SearchAsync(request, schema: null, cancellation);
            lacksDublinCore = !answer.RefusesSchema;
        }

        return answer.ToPage(request.Start, record => formats.Map(record, request.KeepsRawValues));
    }

    public void Dispose() => http.Dispose();

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        var servers = file.RequireServers("server").ConvertAll(SruServerSettings.Read);
        var indexes = ReadIndexes(file);
        var limits = RemoteLimitsReader.Read(file.Root);
        var httpSettings = HttpSettings.Read(file.Root);
        var capabilities = LibraryServer.ReadCapabilities(file.Root, indexes);
        var formats = RecordFormats.Read(file);
        var cql = new CqlWriter(indexes);

        SruConnector CreateConnector(SruServerSettings server) => new(server, httpSettings, cql, capabilities, formats);
        return (definition, context) =>
            LiveTargets.FromConnectors(servers.Select(CreateConnector), definition, limits, context);
    }

    private static Dictionary<Element, IndexSetting> ReadIndexes(TargetFile file)
    {
        var defaults = LibraryServer.CreateDefaultIndexes(
            any: new IndexSetting(CqlWriter.ServerChoice),
            title: new IndexSetting("dc.title"),
            creator: new IndexSetting("dc.creator"),
            subject: new IndexSetting("dc.subject")
        );
        return IndexSettingReader.Read(file.Root, file.Elements, node => node["name"], "name", defaults);
    }

    /// <param name="schema">The record schema to ask for, or null for the server's default.</param>
    private async Task<SruAnswer> SearchAsync(FetchRequest request, string? schema, CancellationToken cancellation)
    {
        var answer = await http.SendAsync(CreateCall(request, schema), cancellation);
        return SruAnswer.Parse(answer, server.AnswerEncoding);
    }

    private HttpCall CreateCall(FetchRequest request, string? schema)
    {
        var parameters = new Dictionary<string, string>
        {
            ["version"] = server.Version,
            ["operation"] = "searchRetrieve",
            ["query"] = Render(request.Query),
            ["startRecord"] = (request.Start + 1L).ToString(CultureInfo.InvariantCulture),
            ["maximumRecords"] = request.Count.ToString(CultureInfo.InvariantCulture),
        };
        if (schema is not null)
        {
            parameters["recordSchema"] = schema;
        }

        // A parameter that the server's address has already is left as it is there.
        var inAddress = HttpUtility.ParseQueryString(server.Address.Query);
        var missing = parameters.Where(parameter => inAddress[parameter.Key] is null);
        var form = FormEncoder.Encode(missing, server.QueryEncoding);
        if (form.Length > MaxQueryStringLength)
        {
            return new HttpCall(server.Address, form);
        }

        var separator = server.Address.Query == "" ? "?" : "&";
        return new HttpCall(new Uri(server.Address.GetLeftPart(UriPartial.Query) + separator + form));
    }
}
