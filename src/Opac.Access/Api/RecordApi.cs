using System.ComponentModel;
using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>The JSON routes for one record, and for a catalogue's history.</summary>
internal static class RecordApi
{
    public const string Tag = "Cataloguing";
    public const string AddOperation = "addRecord";
    public const string HistoryOperation = "getHistory";

    private const string MergePatch = "application/merge-patch+json";

    public static void AddServices(IServiceCollection services) => services.AddScoped<ProgramEditors>();

    /// <summary>
    /// Maps the routes for cataloguers. Fetching a record is for all readers, and is mapped with searching.
    /// </summary>
    public static void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api").WithTags(Tag).RequireAuthorization(Policies.UsersAndPrograms);
        api.AddEndpointFilter(RecordProblems.CatchAsync);

        api.MapGet("/history", GetHistory)
            .WithName(HistoryOperation)
            .WithSummary("List a record's versions, or without an identifier the catalogue's change sets")
            .ProducesProblemsOfReading();
        api.MapPost("/record", AddAsync)
            .Accepts<RecordDraftJson>(JsonBody.MediaType)
            .WithName(AddOperation)
            .WithSummary("Add a record")
            .ProducesProblemsOfAdding();
        api.MapPut("/record", ReplaceAsync)
            .Accepts<RecordDraftJson>(JsonBody.MediaType)
            .WithName("replaceRecord")
            .WithSummary("Replace all of a record's values")
            .ProducesProblemsOfChanging();
        api.MapPatch("/record", PatchAsync)
            .Accepts<RecordDraftJson>(JsonBody.MediaType, MergePatch)
            .WithName("patchRecord")
            .WithSummary("Change only the named elements of a record")
            .ProducesProblemsOfChanging();
        api.MapDelete("/record", WithdrawAsync)
            .WithName("withdrawRecord")
            .WithSummary("Withdraw a record")
            .ProducesProblemsOfChanging();
        api.MapPost("/record/reinstate", ReinstateAsync)
            .WithName("reinstateRecord")
            .WithSummary("Bring back a withdrawn record")
            .ProducesProblemsOfChanging();
    }

    public static async Task<RecordJson> GetAsync(
        [AsParameters] RecordAddress address,
        SearchService search,
        Caller caller,
        CancellationToken cancellation
    )
    {
        if (address.Target is not { } target || address.FindIdentifier() is not { } identifier)
        {
            throw new RequestException("Expected the parameters target and identifier.");
        }

        var found = await search.FindRecordAsync(target, identifier, caller, cancellation);
        if (address.Editors.Find(target) is not { } editor)
        {
            return RecordJson.From(found);
        }

        // The values are read again with their version, or an edit in between would give old values a new version.
        var present = editor.Get(identifier);
        if (!present.Layers.Exists)
        {
            throw editor.CreateNotFound(identifier);
        }

        return Answer(address, editor, present);
    }

    private static async Task<Created<RecordJson>> AddAsync(
        [AsParameters] RecordAddress address,
        CancellationToken cancellation
    )
    {
        var request = await RecordRequest.ReadAsync(address);
        var values = request.OpenDraft(present: null).ReadWhole();
        var added = await request.Editor.AddAsync(request.Identifier, values, cancellation);

        var query = QueryString.Create("target", request.Editor.Target).Add("identifier", added.Identifier);
        var location = $"{address.Request.PathBase}/api/record{query}";
        return TypedResults.Created(location, Answer(address, request.Editor, added));
    }

    private static async Task<RecordJson> ReplaceAsync(
        [AsParameters] RecordAddress address,
        CancellationToken cancellation
    )
    {
        var request = await RecordRequest.ReadAsync(address);
        var present = request.GetUnchanged();
        var values = request.OpenDraft(present).ReadWhole();
        var saved = await request.Editor.SaveAsync(present, values.Fields, cancellation);
        return Answer(address, request.Editor, saved);
    }

    private static async Task<RecordJson> PatchAsync(
        [AsParameters] RecordAddress address,
        CancellationToken cancellation
    )
    {
        var request = await RecordRequest.ReadAsync(address);
        var present = request.GetUnchanged();
        var fields = request.OpenDraft(present).ReadPatch();
        var saved = await request.Editor.SaveAsync(present, fields, cancellation);
        return Answer(address, request.Editor, saved);
    }

    private static async Task<NoContent> WithdrawAsync(
        [AsParameters] RecordAddress address,
        CancellationToken cancellation
    )
    {
        var request = await RecordRequest.ReadWithOptionalBodyAsync(address);
        var withdrawn = await request.Editor.WithdrawAsync(request.GetUnchanged(), cancellation);
        SetETag(address, withdrawn);
        return TypedResults.NoContent();
    }

    private static async Task<RecordJson> ReinstateAsync(
        [AsParameters] RecordAddress address,
        CancellationToken cancellation
    )
    {
        var request = await RecordRequest.ReadWithOptionalBodyAsync(address);
        var reinstated = await request.Editor.ReinstateAsync(request.GetUnchanged(), cancellation);
        return Answer(address, request.Editor, reinstated);
    }

    private static HistoryJson GetHistory(
        [AsParameters] RecordAddress address,
        [Description("50 when absent.")] string? limit,
        [Description("Lists the change sets before the one with this number.")] string? before
    )
    {
        var editor = address.GetEditor();
        var count = ParseNumber(limit, nameof(limit));
        return editor.ReadHistory(address.FindIdentifier(), count, ParseNumber(before, nameof(before)));
    }

    private static long? ParseNumber(string? text, string name)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (!long.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            throw new RequestException($"'{name}' cannot be '{CleanText.Excerpt(text)}'. Expected a whole number.");
        }

        return number;
    }

    private static RecordJson Answer(RecordAddress address, ProgramEditor editor, EditableRecord record)
    {
        SetETag(address, record);
        return editor.Describe(record);
    }

    private static void SetETag(RecordAddress address, EditableRecord record) =>
        address.Request.HttpContext.Response.Headers.ETag = $"\"{record.Version}\"";
}
