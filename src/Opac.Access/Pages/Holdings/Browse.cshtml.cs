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

/// <summary>The alphabetical lists and the years of the catalogues. Live archives cannot be browsed.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class BrowseModel(PageRequest pageRequest) : PageModel
{
    /// <summary>The name of the list of years. Every other list has the name of its kind of heading.</summary>
    public const string YearList = "year";

    private const int HeadingsPerPage = 60;
    private const int MaxKeyLength = 1000;
    private const int YearsInDecade = 10;

    // These are the archives that the address names.
    private string[] chosenIds = [];

    // These are the archives that the link of a heading or a year searches. An empty list means all.
    private string[] searchedIds = [];

    // These are the outcomes of the catalogues that have no records to show, or only some.
    private List<TargetOutcome> incomplete = [];

    /// <summary>The kind of the headings that are listed, or null if years are.</summary>
    public HeadingKind? Kind { get; private set; }

    public HeadingPage? List { get; private set; }

    /// <summary>The letters that lead into the list, with those of the catalogues' languages.</summary>
    public IReadOnlyList<string> Letters { get; private set; } = [];

    public Timeline? Years { get; private set; }

    /// <summary>The catalogues that did not answer, and so are missing from the list.</summary>
    public IReadOnlyList<TargetDefinition> FailedCatalogues { get; private set; } = [];

    /// <summary>The catalogues that are listed, though they may lack records.</summary>
    public IEnumerable<TargetDefinition> PartialCatalogues =>
        incomplete.Where(outcome => outcome.Status == TargetStatus.Partial).Select(outcome => outcome.Target);

    public string ListName => Kind?.Name ?? YearList;

    /// <summary>Lists every decade that a period touches.</summary>
    public static IEnumerable<YearRange> ListDecades(YearRange period)
    {
        var firstDecade = period.First / YearsInDecade * YearsInDecade;
        for (var start = firstDecade; start <= period.Last; start += YearsInDecade)
        {
            yield return new YearRange(start, start + YearsInDecade - 1);
        }
    }

    public static IEnumerable<YearRange> ListYears(YearRange decade) =>
        Enumerable.Range(decade.First, YearsInDecade).Select(year => new YearRange(year, year));

    public async Task OnGetAsync()
    {
        chosenIds = HttpParameters.ParseTargetIds(Request.Query["target"]);
        var browseService = pageRequest.Search.BrowseServiceFor(chosenIds, pageRequest.Caller);

        // A link finds just what its count says, so it leaves live archives out too.
        string[] catalogueIds = [.. browseService.Catalogues.Select(catalogue => catalogue.Id)];
        searchedIds = catalogueIds.Length == pageRequest.Archives.Count ? [] : catalogueIds;

        incomplete = await browseService.ListIncompleteAsync(pageRequest.Cancellation);

        var listName = pageRequest["list"];
        if (listName == YearList)
        {
            await LoadYearsAsync(browseService);
        }
        else
        {
            await LoadHeadingsAsync(browseService, GetKind(listName));
        }
    }

    /// <summary>Says why a catalogue's records are missing, or returns null if its state does not explain it.</summary>
    public string? Explain(TargetDefinition archive)
    {
        var outcome = incomplete.Find(candidate => candidate.Target.Id == archive.Id);
        return outcome is { IsMessageTranslatable: true } ? outcome.MessageIn(pageRequest.Localizer) : null;
    }

    public bool IsChosen(TargetDefinition archive) => chosenIds.Contains(archive.Id, StringComparer.OrdinalIgnoreCase);

    /// <summary>Makes a link to the start of a list of the chosen archives.</summary>
    public string UrlOfList(string listName) => pageRequest.Url("/browse", ParametersOfList(listName));

    /// <summary>Makes a link to this list from that letter on.</summary>
    public string UrlFromLetter(string letter) => UrlWithPosition("from", letter);

    /// <summary>Makes a link to the page of this list that starts at a sort key.</summary>
    public string UrlAtKey(byte[] key) => UrlWithPosition("at", Encoding.UTF8.GetString(key));

    /// <summary>Makes a link to the page of this list that ends before a sort key.</summary>
    public string UrlBeforeKey(byte[] key) => UrlWithPosition("before", Encoding.UTF8.GetString(key));

    /// <summary>Makes a link to the records that an entry of the list counts.</summary>
    public string UrlOfRecords(Filter filter) =>
        new SearchState { Filters = [filter], Targets = searchedIds }.ToUrl(pageRequest);

    private static HeadingKind GetKind(string listName)
    {
        if (listName == "")
        {
            return HeadingKind.Subject;
        }

        return HeadingKind.Browsable.FirstOrDefault(kind => kind.Name == listName)
            ?? throw new NotFoundException(LocalizableText.Of("There is no page at this address."));
    }

    private async Task LoadYearsAsync(BrowseService browseService)
    {
        if (Catalogues.CreateSearchForAll(browseService.Catalogues, pageRequest) is not { } search)
        {
            return;
        }

        // The years come with the facets, of which nothing else is needed.
        var result = await pageRequest.Search.SearchAsync(search with { FacetSize = 1 }, pageRequest.Cancellation);
        var failures = result.Outcomes.Where(outcome => outcome.Total is null);
        Years = result.Facets?.Years;
        FailedCatalogues = [.. failures.Select(outcome => outcome.Target)];
    }

    private async Task LoadHeadingsAsync(BrowseService browseService, HeadingKind kind)
    {
        var key = await ReadSortKeyAsync(browseService, kind);
        var window = new ListWindow(kind, key, HeadingsPerPage, IsBackwards: pageRequest["before"] != "");
        var interfaceLetters = pageRequest.Localizer["A B C D E F G H I J K L M N O P Q R S T U V W X Y Z"];
        Kind = kind;
        Letters = browseService.AddOwnLetters(interfaceLetters.Split(' '));
        List = await browseService.ReadPageAsync(window, pageRequest.Cancellation);
        FailedCatalogues = List.FailedCatalogues;
    }

    /// <summary>
    /// Reads where the page lies in its list: at the exact key that the pager gave, or at what was typed.
    /// </summary>
    private async Task<byte[]> ReadSortKeyAsync(BrowseService browseService, HeadingKind kind)
    {
        var exactKey = pageRequest["at"] + pageRequest["before"];
        if (exactKey != "")
        {
            return Encoding.UTF8.GetBytes(CleanText.Excerpt(exactKey, MaxKeyLength));
        }

        return await browseService.FindStartAsync(kind, pageRequest["from"], pageRequest.Cancellation);
    }

    private string UrlWithPosition(string parameter, string position) =>
        pageRequest.Url("/browse", ParametersOfList(ListName).Append((parameter, position)));

    private IEnumerable<(string Name, string? Value)> ParametersOfList(string listName) =>
        [("list", listName), .. chosenIds.Select(id => ("target", (string?)id))];
}
