using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Alerts;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Alerts;

/// <summary>Edits one alert profile. A new one starts from the search that the page's URL describes.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ProfileModel(PageRequest request, AlertProfileService profiles, DisplayNames names)
    : FormPage(request)
{
    // A profile's definition has this in place of an element's name where a query searches all elements.
    private const string AnyElement = "";

    // An alert never has near matches.
    private static readonly MatchMode[] ProfileModes = [MatchMode.Forms, MatchMode.Exact];

    private readonly Dictionary<string, InputException> errorsByElement = [];

    /// <summary>The profile as it is stored, or null for a new one.</summary>
    public AlertProfile? SavedProfile => field ??= ProfileId is null ? null : profiles.Get(ProfileId);

    /// <summary>The definition that the form shows.</summary>
    public ProfileDefinition Draft => field ??= ReadDraft();

    /// <summary>The name that the form shows.</summary>
    public string Name => IsDefinitionPosted ? this["name"] : SavedProfile?.Name ?? "";

    /// <summary>What the draft would have found lately, or null unless the user has asked for that.</summary>
    public ProfilePreview? Preview { get; private set; }

    private string? ProfileId => RouteId == "new" ? null : RouteId;

    // The button that deletes has a form of its own, without the definition's fields.
    private bool IsDefinitionPosted => IsPosted && PressedButton != "delete";

    /// <summary>Reads the draft, so that an unknown id or a bad search is reported before the page starts.</summary>
    public void OnGet() => _ = Draft;

    public Task<IActionResult> OnPostAsync() => OnPostSaveAsync();

    public async Task<IActionResult> OnPostSaveAsync()
    {
        RequireValidFields();
        var isPaused = SavedProfile?.IsPaused ?? false;
        var saved = await profiles.SaveAsync(ProfileId, Name, Draft, isPaused, T.LanguageTag);

        List<string> sentences = [T["The profile is saved."], .. saved.Warnings.Select(warning => T[warning])];
        return RedirectTo(PageRequest.Url(DigestMail.SettingsPath), string.Join(' ', sentences));
    }

    public async Task OnPostPreviewAsync()
    {
        RequireValidFields();
        Preview = await profiles.PreviewAsync(ProfileId, Draft, PageRequest.Cancellation);
    }

    public IActionResult OnPostDelete()
    {
        RequireConfirmation();
        profiles.Delete(ProfileId);
        return RedirectTo(PageRequest.Url(DigestMail.SettingsPath), T["The profile is deleted."]);
    }

    /// <summary>Lists the form's inputs: first the one for all elements, and then one for each element.</summary>
    public List<ProfileField> ListFields() =>
        [CreateField(element: null), .. PageRequest.Site.Elements.All.Select(CreateField)];

    public List<SelectOption> ListCollectionOptions()
    {
        var collections = PageRequest.Search.CollectionsFor(PageRequest.Caller);
        return
        [
            .. collections.Select(collection => new SelectOption(collection.Id, PageRequest.Localize(collection.Name))),
        ];
    }

    public IEnumerable<SelectOption> ListMatchOptions() =>
        ProfileModes.Select(mode => new SelectOption(MatchModes.NameOf(mode), names.Of(mode)));

    /// <summary>Returns the search that finds the draft's matches among all records, however old.</summary>
    public SearchState ToSearch()
    {
        var query = Draft.Parse(PageRequest.Site.Elements);
        var expansion = Draft.Expansion;
        var expansionFlags = new Dictionary<ExpansionKind, string>();
        foreach (var kind in Enum.GetValues<ExpansionKind>())
        {
            expansionFlags[kind] = expansion.Ways.Contains(kind) ? "true" : "false";
        }

        return SearchState.For(QueryRetyper.Write(query)) with
        {
            Match = MatchModes.NameOf(Draft.Match),
            Targets = Draft.Targets,
            Collection = Draft.Collection ?? "",
            Ways = expansionFlags,
            TypedLanguage = expansion.Language ?? "",
            Without = [.. expansion.Without],
        };
    }

    private static string InputIdOf(string elementName) => elementName == AnyElement ? "query" : "in-" + elementName;

    private static MatchMode ToProfileMode(MatchMode mode) => mode == MatchMode.Best ? MatchMode.Forms : mode;

    private ProfileField CreateField(Element? element)
    {
        var name = element?.Name ?? AnyElement;
        var query = Draft.Fields.FirstOrDefault(field => field.Element == name)?.Query ?? "";
        return new ProfileField(element, InputIdOf(name), query, errorsByElement.GetValueOrDefault(name));
    }

    // Each field is checked alone, so that the page can mark all the wrong ones at once.
    private void RequireValidFields()
    {
        foreach (var field in Draft.Fields)
        {
            try
            {
                var fieldAlone = Draft with { Fields = [field], Collection = null };
                fieldAlone.CreateRequest(PageRequest.Search, PageRequest.Caller);
            }
            catch (FieldException exception)
            {
                var cause = exception.Cause;
                errorsByElement[field.Element] = new InputException(InputIdOf(field.Element), field.Query, cause)
                {
                    LocalizableMessage = cause.LocalizableMessage,
                };
            }
        }

        if (errorsByElement.Count > 0)
        {
            var message = LocalizableText.Of("There is {0} error.|There are {0} errors.", errorsByElement.Count);
            throw new RequestException(message);
        }
    }

    private ProfileDefinition ReadDraft()
    {
        if (IsDefinitionPosted)
        {
            return ReadPostedDefinition();
        }

        return SavedProfile?.DecodedDefinition ?? ReadDefinitionFromSearch();
    }

    private ProfileDefinition ReadPostedDefinition()
    {
        var fields = new List<FieldQuery>();
        var elementNames = PageRequest.Site.Elements.All.Select(element => element.Name).Prepend(AnyElement);
        foreach (var name in elementNames)
        {
            var query = this[InputIdOf(name)].Trim();
            if (query != "")
            {
                fields.Add(new FieldQuery(name, query));
            }
        }

        var savedMode = SavedProfile?.DecodedDefinition.Match ?? MatchMode.Forms;
        return new ProfileDefinition(fields)
        {
            Match = ToProfileMode(MatchModes.Parse(this["match"], whenAbsent: savedMode)),
            Targets = HttpParameters.ParseTargetIds(Request.Form["target"]),
            Collection = this["collection"] == "" ? null : this["collection"],
            Expansion = ReadPostedExpansion(),
        };
    }

    private ExpansionOptions ReadPostedExpansion()
    {
        var language = Languages.FindCode(this["lang"]);
        var options = ExpansionOptions.Create(
            kind => IsTicked(ExpansionOptions.NameOf(kind)),
            language,
            Request.Form["without"]
        );

        // A saved profile keeps its likely language, so that editing it on pages in another one does not change it.
        var savedLanguage = SavedProfile?.DecodedDefinition.Expansion.LikelyLanguage;
        return options with { LikelyLanguage = savedLanguage ?? LanguageTags.LanguageOf(T.LanguageCode) };
    }

    private ProfileDefinition ReadDefinitionFromSearch()
    {
        var state = SearchState.FromParameters(Request.Query);
        var mode = ToProfileMode(state.ParseMatch());
        if (state.IsBlank)
        {
            var translationOnly = new ExpansionOptions { Ways = [ExpansionKind.Translate] };
            return new ProfileDefinition([]) { Match = mode, Expansion = translationOnly };
        }

        var search = SearchInput.Parse(state, PageRequest).Request;
        var query = IsSimpleSearch(state)
            ? new QueryRetyper(PageRequest.Site.Elements).Retype(state.Rows[0].Term, search.Query, mode)
            : QueryRetyper.Write(search.FilteredQuery);
        return new ProfileDefinition([new FieldQuery(AnyElement, query)])
        {
            Match = mode,
            Targets = search.Targets,
            Collection = state.Collection == "" ? null : state.Collection,
            Expansion = search.Expansion,
        };
    }

    // The text of a simple search says all of it, so the profile can show it as it was typed.
    private static bool IsSimpleSearch(SearchState state)
    {
        var isOneQueryForAllElements = state.Rows is [{ Field: "" or "dc_text", Operator: "" }];
        return isOneQueryForAllElements && state.From == "" && state.To == "" && state.Filters.Count == 0;
    }
}
