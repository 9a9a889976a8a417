using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Searching;

/// <summary>Serves records as a file to download: a saved list, the ticked hits, or all hits of a search.</summary>
internal static class ExportRoute
{
    public static async Task ServeAsync(PageRequest request, SavedListStore lists)
    {
        var parameters = await HttpParameters.ReadAsync(request.Http.Request);
        var format = ExportFormat.Parse(parameters["format"].FirstOrDefault() ?? "csv");
        var records = ChooseRecords(parameters, request, lists);
        var export = new RecordExport(records, request.Site.Elements, request.Localizer)
        {
            Request = (records as FullResult)?.Request,
        };
        await export.WriteAsync(
            format,
            () => StartDownload(request.Http.Response, export, format),
            request.Cancellation
        );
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
        return response.Body;
    }
}
