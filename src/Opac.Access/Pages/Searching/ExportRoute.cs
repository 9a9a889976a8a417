using System.Net.Sockets;
using Microsoft.AspNetCore.Connections.Features;
using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Searching;

/// <summary>Serves records as a file to download: a saved list, the ticked hits, or all hits of a search.</summary>
internal static class ExportRoute
{
    // The system would buffer megabytes, and accept more only when much of that is read. A slow reader would then
    // look like one who has stopped.
    private const int SendBufferBytes = 128 << 10;

    private static readonly TimeSpan MaxStall = TimeSpan.FromMinutes(1);

    /// <exception cref="BusyException">Too many exports are under way.</exception>
    public static async Task ServeAsync(PageRequest request, SavedListStore lists)
    {
        var parameters = await HttpParameters.ReadAsync(request.Http.Request);
        var format = ExportFormat.Parse(parameters["format"].FirstOrDefault() ?? "csv");
        var records = ChooseRecords(parameters, request, lists);
        var export = new RecordExport(records, request.Site.Elements, request.Localizer)
        {
            Request = (records as FullResult)?.Request,
            MaxStall = MaxStall,
        };
        var response = request.Http.Response;
        using var place = await RequestBudgets.Exports.EnterAsync(request.Cancellation);
        try
        {
            await export.WriteAsync(format, () => StartDownload(response, export, format), request.Cancellation);
        }
        catch (TimeoutException) when (response.HasStarted)
        {
            // A connection that breaks tells the client that its file is not whole.
            request.Http.Abort();
        }
    }

    private static IRecordStream ChooseRecords(IQueryCollection parameters, PageRequest request, SavedListStore lists)
    {
        if (parameters["list"] is [{ } listId])
        {
            var list = lists.Get(listId, request.Caller);
            var savedRecords = lists.ListRecords(list, request.Search, request.Caller);
            return new SelectedRecords(request.Search, savedRecords.Select(saved => saved.Address), request.Caller);
        }

        var scope = parameters["scope"].FirstOrDefault();
        var picks = parameters["pick"];
        if (scope == "ticked" && picks.Count == 0)
        {
            throw new RequestException(RecordPick.NoneTicked);
        }

        if (scope == "all" || picks.Count == 0)
        {
            // Scripts call this route too, and search exactly unless they ask for another match.
            var state = SearchState.FromParameters(parameters);
            var input = SearchInput.Parse(state.Match == "" ? state.WithMatch(MatchMode.Exact) : state, request);
            return request.Search.ListAll(input.Request);
        }

        return new SelectedRecords(request.Search, picks.Select(RecordPick.Parse), request.Caller);
    }

    /// <summary>Sets the headers of the download, and returns the stream that takes the file.</summary>
    private static Stream StartDownload(HttpResponse response, RecordExport export, ExportFormat format)
    {
        var fileName = export.Warnings.Any() ? "records-incomplete" : "records";
        response.ContentType = format.MediaType;
        response.Headers.ContentDisposition = $"attachment; filename={fileName}{format.Extension}";

        // A proxy is to pass the file on while it is being written.
        response.Headers["X-Accel-Buffering"] = "no";
        LimitSendBuffer(response.HttpContext);
        return response.Body;
    }

    private static void LimitSendBuffer(HttpContext http)
    {
        try
        {
            http.Features.Get<IConnectionSocketFeature>()?.Socket.SendBufferSize = SendBufferBytes;
        }
        catch (Exception exception) when (exception is ObjectDisposedException or SocketException)
        {
            // The client has left, and the export ends with its cancellation.
        }
    }
}
