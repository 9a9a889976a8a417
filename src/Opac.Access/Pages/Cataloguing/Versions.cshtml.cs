using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Aggregation.Site.Logs;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Shows a record's versions, the latest first. It also withdraws, brings back, restores and undoes.</summary>
internal sealed class VersionsModel(
    PageRequest request,
    CataloguingService cataloguing,
    CataloguingLinks links,
    ActionLog actionLog
) : CataloguingPage(request, cataloguing, links)
{
    private const int PageSize = 20;

    public EditableRecord Record => field ??= ReadRecord();

    public IEnumerable<RecordVersion> Versions => PageAndOneMore.Take(PageSize);

    /// <summary>The URL of the page with the earlier versions, or null if there are none.</summary>
    public string? NextPageUrl =>
        PageAndOneMore.Count > PageSize ? HttpParameters.AddToUrl(PageUrl, "offset", $"{Offset + PageSize}") : null;

    public string PageUrl => Links.ToVersions(Archive.Id, Identifier);

    private int Offset => (int)Math.Clamp(ParseNumberOrZero(PageRequest["offset"]), 0, int.MaxValue - PageSize - 1);

    // The version beyond the page's end shows that there is a next page.
    private List<RecordVersion> PageAndOneMore =>
        field ??= [.. History.ListVersions(Identifier, Offset + PageSize + 1).Skip(Offset)];

    public bool IsLatest(RecordVersion version) => Offset == 0 && version.Number == PageAndOneMore[0].Number;

    /// <summary>Whether restoring the version would change what the catalogue shows.</summary>
    public bool CanRestore(RecordVersion version)
    {
        if (!version.After.Exists)
        {
            return false;
        }

        return !Record.Layers.Exists || !version.After.Fields.SequenceEqual(Record.Layers.Fields);
    }

    public async Task<IActionResult> OnPostWithdrawAsync()
    {
        var result = await Editor.WithdrawAsync(Identifier, this["version"], PageRequest.Cancellation);
        return RedirectToRecord(result, T["The record is withdrawn."]);
    }

    public async Task<IActionResult> OnPostReinstateAsync()
    {
        var result = await Editor.ReinstateAsync(Identifier, this["version"], PageRequest.Cancellation);
        return RedirectToRecord(result, T["The record is back."]);
    }

    public async Task<IActionResult> OnPostRestoreAsync()
    {
        var number = ParseNumberOrZero(this["number"]);
        var result = await Editor.RestoreAsync(Identifier, this["version"], number, PageRequest.Cancellation);
        return RedirectToRecord(result, T["The earlier version is restored."]);
    }

    public async Task<IActionResult> OnPostUndoAsync()
    {
        var undo = new EditUndo(Editor, PageRequest.Caller, actionLog);
        await undo.RunAsync(Identifier, ParseNumberOrZero(PageRequest["set"]), PageRequest.Cancellation);

        var url = Record.Layers.Exists ? Links.ToRecord(Archive.Id, Identifier) : PageUrl;
        return RedirectTo(url, T["The edit is undone."]);
    }
}
