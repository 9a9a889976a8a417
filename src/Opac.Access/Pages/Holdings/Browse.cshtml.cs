using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Holdings;

/// <summary>The alphabetical lists and the years of the catalogues that are kept here.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class BrowseModel(PageRequest visit) : PageModel
{
    public const string YearList = "year";

    private const int HeadingsOnPage = 60;

    private string[] chosen = [];
    private string[] searched = [];

    /// <summary>Null for the years.</summary>
    public HeadingKind? Kind { get; private set; }

    public HeadingPage? List { get; private set; }

    public Timeline? Years { get; private set; }

    public IReadOnlyList<TargetDefinition> Failed { get; private set; } = [];

    public string ListName => Kind?.Name ?? YearList;

    public bool IsChosen(TargetDefinition archive) => chosen.Contains(archive.Id, StringComparer.OrdinalIgnoreCase);

    public async Task OnGetAsync()
    {
        chosen = HttpParameters.ParseTargetIds(Request.Query["target"]);
        var shelves = visit.Search.BrowseServiceFor(chosen, visit.Caller);

        // A link finds just what its count says, so it leaves live archives out too.
        searched = shelves.Catalogues.Count() == visit.Archives.Count ? [] : [.. shelves.Catalogues.Select(archive => archive.Id)];
        if (visit["list"] == YearList)
        {
            var all = Catalogues.AllOf(shelves.Catalogues, visit) is { } request ? await visit.Search.SearchAsync(request with { FacetSize = 1 }, visit.Cancellation) : null;
            (Years, Failed) = (all?.Facets?.Years, [.. all?.Outcomes.Where(outcome => outcome.Total is null).Select(outcome => outcome.Target) ?? []]);
            return;
        }

        Kind = visit["list"] == "" ? HeadingKind.Subject
            : HeadingKind.Browsable.FirstOrDefault(kind => kind.Name == visit["list"]) ?? throw new NotFoundException(LocalizableText.Of("There is no page at this address."));
        var key = (visit["at"] + visit["before"]) is { Length: > 0 } exact ? Encoding.UTF8.GetBytes(CleanText.Excerpt(exact, 1000)) : Kind.CreateSortKey(visit["from"], visit.Localizer.LanguageCode);
        List = await shelves.ReadPageAsync(new ListWindow(Kind, key ?? [], HeadingsOnPage, IsBackwards: visit["before"] != ""), visit.Cancellation);
        Failed = List.FailedCatalogues;
    }

    public string UrlOf(string list, string name = "", string? value = null) => visit.Url("/browse", [("list", list), .. chosen.Select(id => ("target", (string?)id)), (name, value)]);

    public string UrlAt(string name, byte[] key) => UrlOf(ListName, name, Encoding.UTF8.GetString(key));

    public string UrlOf(Filter filter) => new SearchState { Filters = [filter], Targets = searched }.Url(visit);
}
