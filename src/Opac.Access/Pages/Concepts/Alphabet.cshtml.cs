using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Access.Auth;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Concepts;

/// <summary>Lists the concepts' labels in one language in alphabetical order, a page at a time.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class AlphabetModel(PageRequest request, ConceptCounts conceptCounts, DisplayNames names) : PageModel
{
    private const int PageSize = 60;

    public static IReadOnlyList<string> Letters { get; } = [.. "ABCDEFGHIJKLMNOPQRSTUVWXYZ".Select(char.ToString)];

    /// <summary>The language whose labels are listed. It is empty if no label has a language.</summary>
    public string Language => field ??= ChooseLanguage();

    /// <summary>The text at which the user has asked the list to start. It is empty on the pages that follow.</summary>
    public string TypedStart => request["after"] == "" ? request["from"] : "";

    /// <summary>The URL of the next page, or null if this is the last.</summary>
    public string? NextPageUrl
    {
        get
        {
            if (PageAndOneMore.Count <= PageSize)
            {
                return null;
            }

            var lastShown = PageAndOneMore[PageSize - 1];
            return UrlStartingAt(lastShown.Label.Text, afterId: lastShown.Concept.Id);
        }
    }

    private Localizer T => request.Localizer;

    // The label beyond the page's end shows that there is a next page.
    private List<LabelMatch> PageAndOneMore =>
        field ??= [
            .. request.Thesaurus.ListAlphabetically(Language, request["from"], request["after"]).Take(PageSize + 1),
        ];

    public async Task<ConceptList> ListConceptsAsync()
    {
        var lines = PageAndOneMore.Take(PageSize).ToList();
        var counts = await conceptCounts.CountRecordsAsync(lines.Select(line => line.Concept));
        return new ConceptList(lines, counts);
    }

    public IEnumerable<SelectOption> ListLanguageOptions()
    {
        var codes = request.Thesaurus.Reader.Languages.Where(code => code != "");
        var options = codes.Select(code => new SelectOption(code, names.OfLanguage(code)));
        return options.DefaultIfEmpty(new SelectOption("", T["Any language"]));
    }

    /// <summary>Returns the URL of the page that starts at this text.</summary>
    /// <param name="afterId">Among labels that equal the text, the concept after which the page starts.</param>
    public string UrlStartingAt(string text, string? afterId = null) =>
        request.Url("/thesaurus/list", ("in", request["in"]), ("from", text), ("after", afterId));

    private string ChooseLanguage()
    {
        var available = request.Thesaurus.Reader.Languages;
        string[] preferred = [request["in"], LanguageTags.LanguageOf(T.LanguageCode), Languages.English, .. available];
        return preferred.FirstOrDefault(code => code != "" && available.Contains(code), "");
    }
}
