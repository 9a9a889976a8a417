using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Access.Pages.Cataloguing;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Pages.Admin;

/// <summary>Shows the deletions that an unattended run has held, and takes the administrator's decision.</summary>
internal sealed class HeldModel(PageRequest request, HistoryTaskRunner runner, CataloguingLinks links)
    : HistoryPage(request, runner, links)
{
    private const int PageSize = 50;

    public IEnumerable<Record> Records => PageAndOneMore.Take(PageSize);

    /// <summary>The URL of the page with the next records, or null if there are none.</summary>
    public string? NextPageUrl
    {
        get
        {
            if (PageAndOneMore.Count <= PageSize)
            {
                return null;
            }

            var firstPageUrl = Links.ToHeldDeletions(Archive.Definition.Id);
            return HttpParameters.AddToUrl(firstPageUrl, "after", Records.Last().Identifier);
        }
    }

    // The record beyond the page's end shows that there is a next page.
    private List<Record> PageAndOneMore =>
        field ??= History.ListHeldRecords(CleanText.Of(PageRequest["after"]), PageSize + 1);

    public HeldDeletions? FindHeld() => History.FindHeldDeletions();

    public Task<IActionResult> OnPostDeleteAsync()
    {
        RequireConfirmation();
        return DecideAsync(HistoryTaskKind.DeleteHeld);
    }

    public Task<IActionResult> OnPostKeepAsync() => DecideAsync(HistoryTaskKind.KeepHeld);

    private Task<IActionResult> DecideAsync(HistoryTaskKind kind) =>
        StartAsync(CreateTask(kind) with { ShownCount = ParseNumberOrZero(this["shown"]) });
}
