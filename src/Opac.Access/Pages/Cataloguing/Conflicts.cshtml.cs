using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Lists the edited elements that the source has changed since, in all records or in <c>?id=</c>.</summary>
internal sealed class ConflictsModel(PageRequest request, CataloguingService cataloguing, CataloguingLinks links)
    : CataloguingPage(request, cataloguing, links)
{
    private const int PageSize = 20;

    public long TotalCount => History.CountConflicts();

    public IEnumerable<EditableRecord> Records => PageAndOneMore.Take(PageSize);

    public string FirstPageUrl => Links.ToConflicts(Archive.Id);

    public bool IsFirstPage => Offset == 0 && Identifier == "";

    /// <summary>The URL of the page with the later conflicts, or null if there are none.</summary>
    public string? NextPageUrl =>
        PageAndOneMore.Count > PageSize
            ? HttpParameters.AddToUrl(FirstPageUrl, "offset", $"{Offset + PageSize}")
            : null;

    private int Offset => (int)Math.Clamp(ParseNumberOrZero(PageRequest["offset"]), 0, int.MaxValue - PageSize);

    // The record beyond the page's end shows that there is a next page.
    private List<EditableRecord> PageAndOneMore => field ??= ReadRecords();

    // The form escapes it, because a browser would change a line break in it.
    private string PostedIdentifier => Uri.UnescapeDataString(this["record"]);

    private Element PostedElement => Element.FromName(this["element"]);

    public async Task<IActionResult> OnPostKeepAsync()
    {
        var version = this["version"];
        var result = await Editor.KeepEditAsync(PostedIdentifier, version, PostedElement, PageRequest.Cancellation);
        return Reload(OfferUndo(result, T["The edit stands."]));
    }

    public async Task<IActionResult> OnPostTakeAsync()
    {
        var version = this["version"];
        var result = await Editor.TakeSourceAsync(PostedIdentifier, version, PostedElement, PageRequest.Cancellation);
        return Reload(OfferUndo(result, T["The element follows its source again."]));
    }

    private List<EditableRecord> ReadRecords()
    {
        if (Identifier == "")
        {
            return History.ListConflicts(Offset, PageSize + 1);
        }

        var record = ReadRecord();
        return record.Layers.FindConflicts().Count > 0 ? [record] : [];
    }
}
