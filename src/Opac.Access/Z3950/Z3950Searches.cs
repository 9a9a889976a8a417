using System.Formats.Asn1;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>
/// The services that work on result sets: Search, Present and Delete. Each takes a request and returns the parts of its
/// response, and throws <see cref="InvalidDataException"/> if the request is malformed.
/// </summary>
internal sealed class Z3950Searches(
    SearchService search,
    Caller caller,
    NamedResultSets resultSets,
    Z3950Agreement agreement
)
{
    private const int MaxRecordsPerResponse = 200;
    private const int MaxResultSetNameLength = 200;

    // This is the delete function that asks for every result set to go, instead of those in a list.
    private const int DeleteAll = 1;

    /// <summary>What a search that counts as failed has left to be presented.</summary>
    private enum ResultSetStatus
    {
        Subset = 1,
        None = 3,
    }

    private enum DeleteStatus
    {
        Success = 0,
        NotAllRequestedResultSetsDeleted = 9,
    }

    public async Task<byte[]?[]> SearchAsync(BerValue request, CancellationToken cancellation)
    {
        var name = request.GetRequired(Z3950Tags.SearchRequest.ResultSetName).Text;
        var mayReplace = request.GetRequired(Z3950Tags.SearchRequest.ReplaceIndicator).Number != 0;
        try
        {
            ValidateName(name, mayReplace);
            var resultSet = ReadResultSet(request);
            var piggyback = Piggyback.Read(request);
            var searchRequest = BuildSearchRequest(resultSet) with { Limit = piggyback.MaxCount };
            var result = await search.SearchAsync(searchRequest, cancellation);
            resultSets.Put(name, resultSet);

            // The search counts as failed unless every archive answered in full. What the others found can still be
            // presented.
            if (!result.IsComplete)
            {
                return EncodeFailedSearch(result.Total, DiagnoseOutcomes(result));
            }

            return EncodeSuccessfulSearch(request, result, piggyback);
        }
        catch (Exception exception) when (Bib1Exception.FromException(exception) is { } diagnostic)
        {
            // A set that the search was to replace is gone, even though nothing takes its place.
            resultSets.Remove(mayReplace ? name : "");
            return EncodeFailedSearch(total: null, [diagnostic]);
        }
    }

    public async Task<byte[]?[]> PresentAsync(BerValue request, CancellationToken cancellation)
    {
        var start = request.GetRequired(Z3950Tags.PresentRequest.ResultSetStartPoint).Number;
        var count = request.GetRequired(Z3950Tags.PresentRequest.NumberOfRecordsRequested).Number;
        try
        {
            var resultSet = resultSets.Get(request.GetRequired(Z3950Tags.ResultSetId).Text);
            var result = await FetchPageAsync(resultSet, start, count, cancellation);
            var syntax = request[Z3950Tags.PresentRequest.PreferredRecordSyntax];
            var elementSetNames = request[Z3950Tags.PresentRequest.SimpleRecordComposition];
            var records = ResponseRecords.FromHits(result.Records, syntax, elementSetNames, agreement);
            var status = ChoosePresentStatus(records, result, start, count);
            return EncodePresentResponse(records with { Status = status }, nextPosition: start + records.Count);
        }
        catch (Exception exception) when (Bib1Exception.FromException(exception) is { } diagnostic)
        {
            return EncodePresentResponse(ResponseRecords.FromDiagnostics([diagnostic], agreement), nextPosition: 0);
        }
    }

    public byte[]?[] Delete(BerValue request)
    {
        var status = DeleteStatus.Success;
        foreach (var name in ReadNamesToDelete(request))
        {
            if (!resultSets.Remove(name))
            {
                status = DeleteStatus.NotAllRequestedResultSetsDeleted;
            }
        }

        return [Ber.Integer(Z3950Tags.DeleteResultSet.DeleteOperationStatus, (int)status)];
    }

    private static int LimitCount(long count) => (int)Math.Clamp(count, 0, MaxRecordsPerResponse);

    private static List<Bib1Exception> DiagnoseOutcomes(SearchResult result) =>
        [.. result.Outcomes.Where(outcome => outcome.Status != TargetStatus.Ok).Select(Bib1Exception.FromOutcome)];

    private static PresentStatus ChoosePresentStatus(
        ResponseRecords records,
        SearchResult result,
        long start,
        long count
    )
    {
        if (records.Status != PresentStatus.Success)
        {
            return records.Status;
        }

        if (!result.IsComplete)
        {
            return PresentStatus.CutByServer;
        }

        // The client may have asked for more records than one response holds.
        var available = result.Total is { } total ? total - start + 1 : 0;
        return records.Count == Math.Min(count, available) ? PresentStatus.Success : PresentStatus.CutByMessageSize;
    }

    private static byte[]?[] EncodeSearchCounts(long total, int returnedCount) =>
        [
            Ber.Integer(Z3950Tags.SearchResponse.ResultCount, total),
            Ber.Integer(Z3950Tags.SearchResponse.NumberOfRecordsReturned, returnedCount),
            Ber.Integer(Z3950Tags.SearchResponse.NextResultSetPosition, returnedCount + 1),
        ];

    private static byte[]?[] EncodePresentResponse(ResponseRecords records, long nextPosition) =>
        [
            Ber.Integer(Z3950Tags.PresentResponse.NumberOfRecordsReturned, records.Count),
            Ber.Integer(Z3950Tags.PresentResponse.NextResultSetPosition, nextPosition),
            Ber.Integer(Z3950Tags.PresentResponse.PresentStatus, (int)records.Status),
            records.Encoded,
        ];

    private void ValidateName(string name, bool mayReplace)
    {
        if (name.Length > MaxResultSetNameLength)
        {
            throw new Bib1Exception(Bib1Code.IllegalResultSetName, CleanText.Excerpt(name));
        }

        if (!mayReplace && resultSets.Contains(name))
        {
            throw new Bib1Exception(Bib1Code.ResultSetExistsAndReplaceIndicatorOff, CleanText.Excerpt(name));
        }
    }

    /// <summary>Reads the databases and the query of a search request.</summary>
    private NamedResultSet ReadResultSet(BerValue request)
    {
        var databaseNames = request.GetRequired(Z3950Tags.SearchRequest.DatabaseNames);
        var archiveIds = Z3950Databases.Resolve(databaseNames, search, caller);
        var reader = new RpnReader(search.Settings.Elements, name => GetEarlierQuery(name, archiveIds));
        var query = reader.Read(request.GetRequired(Z3950Tags.SearchRequest.Query));
        return new NamedResultSet(query, archiveIds);
    }

    /// <summary>Returns the query of a result set that is an operand in a search of the given archives.</summary>
    private Query GetEarlierQuery(string name, string[] archiveIds)
    {
        var earlier = resultSets.Get(name);
        if (!earlier.ArchiveIds.SequenceEqual(archiveIds))
        {
            const string Details = "That result set is of other databases.";
            throw new Bib1Exception(Bib1Code.CombinationOfDatabasesNotSupported, Details);
        }

        return earlier.Query;
    }

    private SearchRequest BuildSearchRequest(NamedResultSet resultSet) =>
        new(resultSet.Query, caller) { Targets = resultSet.ArchiveIds, KeepsDuplicates = true };

    private byte[]?[] EncodeSuccessfulSearch(BerValue request, SearchResult result, Piggyback piggyback)
    {
        var total = result.Total ?? 0;
        var hits = result.Records.Take(piggyback.ChooseCount(total)).ToList();
        var syntax = request[Z3950Tags.SearchRequest.PreferredRecordSyntax];
        var elementSetNames = piggyback.IsSmallSet(total)
            ? request[Z3950Tags.SearchRequest.SmallSetElementSetNames]
            : request[Z3950Tags.SearchRequest.MediumSetElementSetNames];
        var records = ResponseRecords.FromHits(hits, syntax, elementSetNames, agreement);
        return
        [
            .. EncodeSearchCounts(total, records.Count),
            Ber.Boolean(Z3950Tags.SearchResponse.SearchStatus, value: true),
            Ber.Integer(Z3950Tags.SearchResponse.PresentStatus, (int)records.Status),
            records.Encoded,
        ];
    }

    /// <param name="total">The number of hits in the archives that answered, or null if none gave a number.</param>
    private byte[]?[] EncodeFailedSearch(long? total, List<Bib1Exception> diagnostics)
    {
        var status = total is null ? ResultSetStatus.None : ResultSetStatus.Subset;
        return
        [
            .. EncodeSearchCounts(total ?? 0, returnedCount: 0),
            Ber.Boolean(Z3950Tags.SearchResponse.SearchStatus, value: false),
            Ber.Integer(Z3950Tags.SearchResponse.ResultSetStatus, (int)status),
            ResponseRecords.FromDiagnostics(diagnostics, agreement).Encoded,
        ];
    }

    /// <summary>Asks a result set's query again, for the records from a position that is counted from 1.</summary>
    /// <exception cref="Bib1Exception">Records are wanted, and there is none at that position.</exception>
    private async Task<SearchResult> FetchPageAsync(
        NamedResultSet resultSet,
        long start,
        long count,
        CancellationToken cancellation
    )
    {
        if (start is < 1 or > int.MaxValue - MaxRecordsPerResponse || count < 0)
        {
            throw new Bib1Exception(Bib1Code.PresentRequestOutOfRange, $"{start}");
        }

        var searchRequest = BuildSearchRequest(resultSet) with
        {
            Offset = (int)start - 1,
            Limit = LimitCount(count),
            IsRepeat = true,
        };
        var result = await search.SearchAsync(searchRequest, cancellation);
        if (result.Records.Count > 0 || count == 0)
        {
            return result;
        }

        if (!result.IsComplete)
        {
            throw DiagnoseOutcomes(result)[0];
        }

        throw new Bib1Exception(Bib1Code.PresentRequestOutOfRange, $"{start}");
    }

    private List<string> ReadNamesToDelete(BerValue request)
    {
        if (request.GetRequired(Z3950Tags.DeleteResultSet.DeleteFunction).Number == DeleteAll)
        {
            return [.. resultSets.Names];
        }

        var names = request.FindUniversal(UniversalTagNumber.Sequence)?.Children ?? [];
        return [.. names.Select(name => name.Text)];
    }

    /// <summary>
    /// How many records a client wants with the response to its search: all of a small set, none of a large set, and a
    /// given number of any other.
    /// </summary>
    private readonly record struct Piggyback(long SmallSetUpperBound, long LargeSetLowerBound, long MediumSetCount)
    {
        /// <summary>The greatest number of records that can be wanted, whatever the number of hits.</summary>
        public int MaxCount => LimitCount(Math.Max(SmallSetUpperBound, MediumSetCount));

        public static Piggyback Read(BerValue request) =>
            new(
                request.GetRequired(Z3950Tags.SearchRequest.SmallSetUpperBound).Number,
                request.GetRequired(Z3950Tags.SearchRequest.LargeSetLowerBound).Number,
                request.GetRequired(Z3950Tags.SearchRequest.MediumSetPresentNumber).Number
            );

        public bool IsSmallSet(long total) => total <= SmallSetUpperBound;

        public int ChooseCount(long total)
        {
            if (IsSmallSet(total))
            {
                return LimitCount(total);
            }

            return total < LargeSetLowerBound ? LimitCount(MediumSetCount) : 0;
        }
    }
}
