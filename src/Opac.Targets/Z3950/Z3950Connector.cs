using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Formats;
using Opac.Targets.Library;

namespace Opac.Targets.Z3950;

/// <summary>
/// The connector of the <c>z3950</c> target. It uses the services Init, Search, Present and Close, and keeps its
/// connections between requests.
/// </summary>
internal sealed class Z3950Connector(
    Z3950ServerSettings server,
    Dictionary<Element, IndexSetting> indexes,
    Capabilities capabilities,
    RecordFormats formats
) : IConnector
{
    // These are Bib-1's Use attributes for the default indexes.
    private const string UseAny = "1=1016";
    private const string UseTitle = "1=4";
    private const string UseAuthor = "1=1003";
    private const string UseSubject = "1=21";

    // With these values of resultSetStatus, a server says that its result is not the whole truth.
    private const int SubsetStatus = 1;
    private const int InterimStatus = 2;
    private const int EstimateStatus = 4;

    private readonly ConnectionPool pool = new();
    private readonly Z3950RecordReader recordReader = new(server, formats);

    public static TargetType Type { get; } = new("z3950", ReadTargetFile);

    public Capabilities Capabilities { get; } =
        capabilities with
        {
            CanSend = text => server.EncodeQuery(text) is not null,
        };

    public string Render(Query query) => Rpn.FromQuery(query, indexes).ToString();

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var query = Rpn.FromQuery(request.Query, indexes);
        try
        {
            return await TryFetchOverIdleConnectionAsync(query, request, cancellation)
                ?? await FetchOverAsync(new Z3950Connection(), query, request, cancellation);
        }
        catch (IOException exception)
        {
            throw new TargetException(exception.Message);
        }
        catch (InvalidDataException exception)
        {
            throw new TargetException($"Its answer is malformed, and not Z39.50: {exception.Message}.");
        }
    }

    public void Dispose() => pool.Dispose();

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        var servers = file.RequireServers("server").ConvertAll(Z3950ServerSettings.Read);
        var indexes = ReadIndexes(file, servers);
        var limits = RemoteLimitsReader.Read(file.Root);
        var capabilities = LibraryServer.ReadCapabilities(file.Root, indexes);
        var formats = RecordFormats.Read(file);

        Z3950Connector CreateConnector(Z3950ServerSettings server) => new(server, indexes, capabilities, formats);
        return (definition, context) =>
            LiveTargets.FromConnectors(servers.Select(CreateConnector), definition, limits, context);
    }

    private static Dictionary<Element, IndexSetting> ReadIndexes(TargetFile file, List<Z3950ServerSettings> servers)
    {
        // In MARC, the author index also holds those whom Opac calls contributors.
        var authorSupport = servers.Exists(server => server.SendsMarc) ? Support.Loose : Support.Exact;
        var defaults = LibraryServer.CreateDefaultIndexes(
            any: new IndexSetting(UseAny),
            title: new IndexSetting(UseTitle),
            creator: new IndexSetting(UseAuthor, authorSupport),
            subject: new IndexSetting(UseSubject)
        );
        return IndexSettingReader.Read(file.Root, file.Elements, node => node["attributes"], "attributes", defaults);
    }

    /// <returns>Null if no connection is idle, or if the server has dropped the one that was tried.</returns>
    private async Task<FetchedPage?> TryFetchOverIdleConnectionAsync(
        Rpn query,
        FetchRequest request,
        CancellationToken cancellation
    )
    {
        if (pool.Take(query.ToString()) is not { } connection)
        {
            return null;
        }

        try
        {
            return await FetchOverAsync(connection, query, request, cancellation);
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>Fetches a page. The connection then goes to the pool, or after any failure is disposed.</summary>
    private async Task<FetchedPage> FetchOverAsync(
        Z3950Connection connection,
        Rpn query,
        FetchRequest request,
        CancellationToken cancellation
    )
    {
        try
        {
            if (!connection.IsInitialised)
            {
                await connection.OpenAsync(server, cancellation);
            }

            var page = await SearchAndPresentAsync(connection, query, request, cancellation);
            pool.Return(connection);
            return page;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private async Task<FetchedPage> SearchAndPresentAsync(
        Z3950Connection connection,
        Rpn query,
        FetchRequest request,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<BerValue> records = [];

        // Only a later page of a search uses a result set again. A first page is always searched for anew.
        var resultSet = connection.ResultSet;
        if (request.PreviousPage is null || resultSet is null || resultSet.Query != query.ToString())
        {
            // The records that come with a search response are always the first of the result set.
            var startsAtFirstHit = request.Start == 0;
            var search = Z3950Requests.CreateSearch(server, query, count: startsAtFirstHit ? request.Count : 0);
            var response = await connection.SendAsync(search, Z3950Tags.Pdu.SearchResponse, cancellation);
            resultSet = ReadResultSet(response, query);
            connection.ResultSet = resultSet;
            if (startsAtFirstHit)
            {
                records = response[Z3950Tags.Records.ResponseRecords]?.Children ?? [];
            }
        }

        if (records.Count == 0 && request.Start < resultSet.Total)
        {
            var count = Math.Min(request.Count, resultSet.Total - request.Start);
            records = await PresentAsync(connection, request.Start, count, cancellation);
        }

        var page = FetchedPage.FromHits(resultSet.Total, records, record =>
            recordReader.Read(record, request.KeepsRawValues)
        );
        return page with { PartialReason = resultSet.PartialReason };
    }

    /// <exception cref="TargetException">The search has failed.</exception>
    private static ResultSet ReadResultSet(BerValue response, Rpn query)
    {
        if (Bib1Diagnostic.FindIn(response) is { OnlyAsksForPresent: false } diagnostic)
        {
            throw diagnostic.AsFailure();
        }

        var hasSucceeded = response.GetRequired(Z3950Tags.SearchResponse.SearchStatus).Number != 0;
        long? total = hasSucceeded ? response.GetRequired(Z3950Tags.SearchResponse.ResultCount).Number : null;
        if (total is null or < 0)
        {
            throw new TargetException("It says that the search failed, and not why.");
        }

        var status = response[Z3950Tags.SearchResponse.ResultSetStatus]?.Number;
        var isPartial = status is SubsetStatus or InterimStatus or EstimateStatus;
        var partialReason = isPartial ? PartialReason.ResultIncomplete : null;
        return new ResultSet(query.ToString(), total.Value, partialReason);
    }

    private async Task<IReadOnlyList<BerValue>> PresentAsync(
        Z3950Connection connection,
        int start,
        long count,
        CancellationToken cancellation
    )
    {
        var present = Z3950Requests.CreatePresent(server, start, count);
        var response = await connection.SendAsync(present, Z3950Tags.Pdu.PresentResponse, cancellation);
        if (response[Z3950Tags.Records.ResponseRecords] is { } records)
        {
            return records.Children;
        }

        throw Bib1Diagnostic.FindIn(response)?.AsFailure() ?? new TargetException("It found records, but sent none.");
    }
}
