using System.Formats.Asn1;
using System.Xml;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;
using Opac.Targets.Library;
using Opac.Targets.Marc;

namespace Opac.Targets.Z3950;

/// <summary>The <c>z3950</c> target: Init, Search, Present and Close, over kept connections.</summary>
internal sealed class Z3950Connector(Z3950ServerSettings server, Dictionary<Element, IndexSetting> indexes, Capabilities capabilities, RecordFormats formats) : IConnector
{
    private readonly ConnectionPool pool = new();

    public static TargetType Kind { get; } = new("z3950", file =>
    {
        // In MARC, the author index also holds those whom we call contributors.
        var servers = file.RequireServers("server").ConvertAll(Z3950ServerSettings.Read);
        var authors = new IndexSetting("1=1003", servers.Exists(server => server.SendsMarc) ? Support.Loose : Support.Exact);
        var indexes = IndexSettingReader.Read(file.Root, file.Elements, node => node["attributes"], "attributes", LibraryServer.Indexes("1=1016", new("1=4"), authors, new("1=21")));
        var (limits, can, formats) = (RemoteLimitsReader.Read(file.Root), LibraryServer.Capabilities(file.Root, indexes), RecordFormats.Read(file));
        return (definition, context) => PlannedTarget.CreateForMirrors(servers.Select(server => new Z3950Connector(server, indexes, can, formats)), definition, limits, context);
    });

    public Capabilities Capabilities { get; } = capabilities with { CanSend = text => server.EncodeQuery(text) is not null };

    public string Render(Query query) => Rpn.Of(query, indexes).ToString();

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var query = Rpn.Of(request.Query, indexes);
        for (var kept = pool.Take(query.ToString()); ; kept = null)
        {
            var connection = kept ?? new Z3950Connection();
            try
            {
                if (kept is null)
                {
                    await connection.OpenAsync(server, cancellation);
                }

                var page = await FetchAsync(connection, query, request, cancellation);
                pool.Return(connection);
                connection = null;
                return page;
            }
            catch (IOException) when (kept is not null)
            {
                // The server dropped the idle connection, so a new one gets its turn.
            }
            catch (Exception fault) when (fault is IOException or InvalidDataException)
            {
                throw new TargetException(fault is IOException ? fault.Message : $"Its answer is malformed, and not Z39.50: {fault.Message}.");
            }
            finally
            {
                connection?.Dispose();
            }
        }
    }

    public void Dispose() => pool.Dispose();

    private async Task<FetchedPage> FetchAsync(Z3950Connection connection, Rpn query, FetchRequest request, CancellationToken cancellation)
    {
        IReadOnlyList<BerValue> records = [];
        if (request.PreviousPage is null || connection.ResultSet is not { } set || set.Query != query.ToString())
        {
            var found = await connection.AskAsync(Z3950Requests.Search(server, query, request.Start == 0 ? request.Count : 0), Z3950Requests.SearchTag, cancellation);

            // With 1005 and 1006 the server only asks for a Present of its own.
            if (Diagnostic.In(found) is { Code: not (1005 or 1006) } problem)
            {
                throw problem.AsFailure();
            }

            var total = found.Required(22).Number != 0 && found.Required(23).Number is >= 0 and var count ? count : throw new TargetException("It says that the search failed, and not why.");
            set = (query.ToString(), total, found[26]?.Number is 1 or 2 or 4 ? "It says that its result is incomplete, or its count an estimate." : null);
            (connection.ResultSet, records) = (set, request.Start == 0 ? found[28]?.Children ?? [] : []);
        }

        if (records.Count == 0 && request.Start < set.Total)
        {
            var sent = await connection.AskAsync(Z3950Requests.Present(server, request.Start, Math.Min(request.Count, set.Total - request.Start)), Z3950Requests.PresentTag, cancellation);
            records = sent[28]?.Children ?? throw Diagnostic.In(sent)?.AsFailure() ?? new TargetException("It found records, but sent none.");
        }

        return FetchedPage.FromHits(set.Total, records, record => Read(record.Required(1), request.KeepsRawValues)) with { PartialReason = set.Shortfall };
    }

    // The content tells the format, because servers answer in another syntax than was asked for, and label it freely.
    private Record Read(BerValue record, bool keepsRawValues)
    {
        if (record[2]?.Children is [var diagnostic])
        {
            throw new RecordRejectedException(Diagnostic.Read(diagnostic).ToString());
        }

        var external = record[1]?.Universal(UniversalTagNumber.External);
        var content = external?[1] ?? (external?[0]?.Children is [{ IsUniversal: true, Tag: not (int)UniversalTagNumber.Sequence } text] ? text : null)
            ?? throw new RecordRejectedException("its syntax is not MARC, XML or SUTRS.");
        var bytes = content.Bytes.Span;
        try
        {
            return bytes.TrimStart("\uFEFF \r\n\t"u8).StartsWith((byte)'<')
                ? formats.Map(SafeXml.LoadAnswer(bytes.ToArray(), server.RecordEncoding), keepsRawValues)
                : bytes.IndexOfAny((byte)0x1E, Iso2709.RecordEnd) >= 0 || (server.SendsMarc && external![1] is not null)
                    ? formats.Map(Iso2709.Read(bytes, server.RecordEncoding), keepsRawValues)
                : formats.Map(server.RecordEncoding?.GetString(bytes) ?? content.Text, keepsRawValues);
        }
        catch (XmlException fault)
        {
            throw new RecordRejectedException($"it is not well-formed XML: {CleanText.Excerpt(fault.Message, 200)}");
        }
    }
}
