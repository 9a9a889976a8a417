using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Lists the records that no search finds, though cataloguers have worked on them.</summary>
internal sealed class WithdrawnModel(PageRequest request, CataloguingService cataloguing, CataloguingLinks links)
    : CataloguingPage(request, cataloguing, links)
{
    private const int PageSize = 50;

    public List<EditableRecord> Records { get; private set; } = [];

    /// <summary>The URL of the page with the earlier ones, or null if there are none.</summary>
    public string? NextPageUrl { get; private set; }

    public void OnGet()
    {
        var offset = (int)Math.Clamp(ParseNumberOrZero(PageRequest["offset"]), 0, int.MaxValue - PageSize);

        // The record beyond the page's end shows that there is a next page.
        var pageAndOneMore = History.ListWithdrawn(offset, PageSize + 1);
        Records = [.. pageAndOneMore.Take(PageSize)];
        if (pageAndOneMore.Count > PageSize)
        {
            NextPageUrl = HttpParameters.AddToUrl(Links.ToWithdrawn(Archive.Id), "offset", $"{offset + PageSize}");
        }
    }
}
