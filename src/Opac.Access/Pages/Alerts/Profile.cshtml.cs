using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Alerts;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Alerts;

/// <summary>The form of one profile. A new one starts from the search in its address.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ProfileModel(PageRequest visit, AlertProfileService desk) : FormPage(visit)
{
    private static readonly string[] UsualFields = ["title", "creator", "subject", "description", "date", "type"];

    /// <summary>Null for a new one.</summary>
    public AlertProfile? Saved => Id is null ? null : field ??= desk.Get(Id);

    public ProfileDefinition Draft => field ??= IsPosted && this["do"] != "delete" ? Posted() : Saved?.DecodedDefinition ?? Searched();

    public string Name => IsPosted && this["do"] != "delete" ? this["name"] : Saved?.Name ?? "";

    /// <summary>The name is empty for any element.</summary>
    public IEnumerable<(string Name, Element? Element, bool IsUsual)> Fields =>
        PageRequest.Site.Elements.All.Select(element => (element.Name, (Element?)element, UsualFields.Contains(element.Name))).Prepend(("", null, true));

    public Dictionary<string, InputException> FieldFaults { get; } = [];

    public ProfilePreview? Preview { get; private set; }

    public SearchState AsSearch => SearchState.For(Draft.Parse(PageRequest.Site.Elements).ToString()) with
    {
        Targets = Draft.Targets,
        Collection = Draft.Collection ?? "",
        Ways = Enum.GetValues<ExpansionKind>().ToDictionary(way => way, way => Draft.Expansion.Ways.Contains(way) ? "true" : "false"),
        Lang = Draft.Expansion.Language ?? "",
        Without = [.. Draft.Expansion.Without],
    };

    private string? Id => RouteData.Values["id"] is string id && id != "new" ? id : null;

    public static string ControlOf(string element) => element == "" ? "query" : "in-" + element;

    // An unknown id or a bad search is refused before the page starts.
    public void OnGet() => _ = Draft;

    public string QueryOf(string element) => Draft.Fields.FirstOrDefault(one => one.Element == element)?.Query ?? "";

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button == "delete")
        {
            RequireCertainty();
            desk.Delete(Id);
            return Done(T["The profile is deleted."], PageRequest.Url(DigestMail.SettingsPath));
        }

        foreach (var one in Draft.Fields)
        {
            try
            {
                (Draft with { Fields = [one], Collection = null }).CreateRequest(PageRequest.Search, PageRequest.Caller);
            }
            catch (FieldException fault)
            {
                FieldFaults[one.Element] = new InputException(ControlOf(one.Element), one.Query, fault.Cause) { LocalizableMessage = fault.Cause.LocalizableMessage };
            }
        }

        if (FieldFaults.Count > 0)
        {
            throw new RequestException(LocalizableText.Of("There is {0} error.|There are {0} errors.", FieldFaults.Count));
        }

        if (button == "preview")
        {
            Preview = desk.Preview(Id, Draft, PageRequest.Cancellation);
            return null;
        }

        var (_, remarks) = await desk.SaveAsync(Id, Name, Draft, Saved?.IsPaused ?? false, T.LanguageTag);
        return Done(string.Join(' ', remarks.Select(remark => T[remark]).Prepend(T["The profile is saved."])), PageRequest.Url(DigestMail.SettingsPath));
    }

    private ProfileDefinition Posted() => new([.. Fields.Select(one => new FieldQuery(one.Name, this[ControlOf(one.Name)].Trim())).Where(one => one.Query != "")])
    {
        Targets = HttpParameters.ParseTargetIds(Request.Form["target"]),
        Collection = this["collection"] == "" ? null : this["collection"],
        Expansion = ExpansionOptions.Create(way => this[ExpansionOptions.NameOf(way)] != "", Languages.FindCode(this["lang"]), Request.Form["without"]) with
        {
            LikelyLanguage = Saved?.DecodedDefinition.Expansion.LikelyLanguage ?? LanguageTags.LanguageOf(T.LanguageCode),
        },
    };

    private ProfileDefinition Searched()
    {
        var state = SearchState.Read(Request.Query);
        if (state.IsBlank)
        {
            return new ProfileDefinition([]) { Expansion = new ExpansionOptions { Ways = [ExpansionKind.Translate] } };
        }

        var request = new SearchInput(state, PageRequest).Request;
        var text = state is { Rows: [{ Field: "" or "dc_text", Operator: "" } only], From: "", To: "", Filters: [] } ? only.Term : request.Query.ToString();
        return new ProfileDefinition([new FieldQuery("", text)]) { Targets = request.Targets, Collection = state.Collection == "" ? null : state.Collection, Expansion = request.Expansion };
    }
}
