using Microsoft.AspNetCore.Mvc;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;

namespace Opac.Access.Pages.Admin;

/// <summary>
/// Edits one XML file of the configuration. A text with errors is never saved, so searches go on whatever is typed.
/// </summary>
internal sealed class EditorModel(
    PageRequest request,
    ConfigEditor editor,
    SiteReloader reloader,
    SiteFactory siteFactory
) : ConsolePage(request)
{
    private const int MinRows = 12;
    private const int SpareRows = 2;

    /// <summary>The file's name within the configuration's folder.</summary>
    public string Name => PageRequest["name"];

    public bool IsTargetFile => Name != OpacConfiguration.SiteFile;

    /// <summary>The file's text as it is saved, or null if the file does not exist.</summary>
    public string? SavedText => field ??= editor.Read(Name);

    public List<EarlierVersion> Versions => field ??= editor.ListVersions(Name);

    /// <summary>The earlier version that the URL names, or null if it names none.</summary>
    public EarlierVersion? ChosenVersion => Versions.Find(version => $"{version.Id}" == PageRequest["version"]);

    /// <summary>The text that the editor shows.</summary>
    public string Text
    {
        get
        {
            if (IsPosted && Request.Form.ContainsKey("text"))
            {
                return this["text"].Replace("\r\n", "\n");
            }

            return ChosenVersion?.Content ?? SavedText ?? FillTemplate();
        }
    }

    /// <summary>The height of the editor, which shows the whole text without scrolling.</summary>
    public int RowCount
    {
        get
        {
            var lineCount = Text.Count(character => character == '\n') + 1;
            return Math.Max(MinRows, lineCount + SpareRows);
        }
    }

    /// <summary>
    /// The stamp of the saved text that the edit is based on. Once a concurrent edit has been shown, this is the stamp
    /// of that edit, so that saving again replaces it knowingly.
    /// </summary>
    public string Stamp =>
        IsPosted && Error is not ConcurrentEditException ? this["stamp"] : ConfigEditor.StampOf(SavedText);

    /// <summary>Whether the posted text has been checked, and has no errors.</summary>
    public bool HasPassedCheck { get; private set; }

    /// <summary>The result of trying the text of a live archive, or null if none was tried.</summary>
    public SearchResult? LiveTrial { get; private set; }

    /// <summary>The result of trying the text of a catalogue, or null if none was tried.</summary>
    public MappingTrial? CatalogueTrial { get; private set; }

    /// <summary>Shows the errors of a file that exists. The template of a new one is not checked yet.</summary>
    public void OnGet()
    {
        if (SavedText is null)
        {
            return;
        }

        var errors = editor.Check(new FileDraft(Name, Text)).Errors;
        if (errors.Count > 0)
        {
            Error = new ConfigurationException(errors);
        }
    }

    public void OnPost() => OnPostCheck();

    public void OnPostCheck() => RequireValidText();

    /// <summary>Searches the archive as the text describes it, without saving the text.</summary>
    public async Task OnPostTryAsync()
    {
        var draft = RequireValidText();
        if (draft.Target is { } target)
        {
            await RunTrialAsync(draft.Configuration.Site, target);
        }
    }

    public IActionResult OnPostSave()
    {
        var edited = FindCatalogue();
        var editedState = edited?.Inspect().State;
        SaveAndReload(Text);

        var ownedItsStore = editedState is not (CatalogueState.LeftOver or CatalogueState.Unreadable);
        if (edited is not null && ownedItsStore && FindReloadedCatalogue(edited.Definition.Id) is { } saved)
        {
            // However much an edit changes, it is known to be of the same archive.
            saved.Registration.Adopt();
        }

        var notice = reloader.ReloadError is null
            ? T["Saved, and in use."]
            : T["Saved, but not in use until the other files' errors are mended."];
        return RedirectTo(UrlOfFile(Name), notice);
    }

    /// <summary>Deletes a target file. The site's own file cannot be deleted, and is only checked.</summary>
    public IActionResult OnPostDelete()
    {
        if (!IsTargetFile)
        {
            RequireValidText();
            return Page();
        }

        RequireConfirmation();
        var catalogueToEmpty = IsTicked("records") ? FindCatalogue() : null;
        SaveAndReload(text: null);
        catalogueToEmpty?.DeleteAllRecords();
        return RedirectTo(PageRequest.Url("/admin/files"), T["{0} is deleted.", Name]);
    }

    /// <summary>Returns the catalogue that the saved file defines, or null if it defines none.</summary>
    public LocalCatalogue? FindCatalogue()
    {
        var archive = PageRequest.Search.Archives.FirstOrDefault(archive => IsThisFile(archive.Definition.File));
        return archive?.Target as LocalCatalogue;
    }

    public HashSet<int> FindLinesWithErrors()
    {
        if (Error is not ConfigurationException exception)
        {
            return [];
        }

        return [.. exception.Errors.Where(error => IsThisFile(error.File)).Select(error => error.Line)];
    }

    public string UrlOfVersion(EarlierVersion version) =>
        HttpParameters.AddToUrl(UrlOfFile(Name), "version", $"{version.Id}");

    private LocalCatalogue? FindReloadedCatalogue(string id)
    {
        var archive = reloader.Current.Search.Archives.FirstOrDefault(archive => archive.Definition.Id == id);
        return archive?.Target as LocalCatalogue;
    }

    private bool IsThisFile(string path) => editor.NameOfPath(path) == Name;

    private string FillTemplate() =>
        TargetTemplates.Fill(PageRequest["type"], id: Path.GetFileNameWithoutExtension(Name));

    private CheckedDraft RequireValidText()
    {
        var draft = editor.Check(new FileDraft(Name, Text));
        if (draft.Errors.Count > 0)
        {
            throw new ConfigurationException(draft.Errors);
        }

        HasPassedCheck = true;
        return draft;
    }

    /// <summary>Saves the file, or deletes it if the text is null, and puts the new configuration into use.</summary>
    private void SaveAndReload(string? text)
    {
        editor.Save(new FileDraft(Name, text), this["stamp"], PageRequest.Caller, PageRequest.Cancellation);
        reloader.ReloadIfChanged();
    }

    private async Task RunTrialAsync(SiteSettings site, TargetDefinition definition)
    {
        var search = siteFactory.OpenForTrial(site, definition);
        using var target = search.Archives[0].Target;
        var typedQuery = this["query"].Trim();
        var query = search.ParseQuery(typedQuery == "" ? "*" : typedQuery);
        if (target is LocalCatalogue catalogue)
        {
            CatalogueTrial = MappingTrial.Run(catalogue, site.Elements, query, PageRequest.Cancellation);
            if (CatalogueTrial is null)
            {
                var message = LocalizableText.Of("There are no rows to try it on until a file has been imported.");
                throw new RequestException(message);
            }
        }
        else
        {
            var searchRequest = new SearchRequest(query, Caller.Administrator)
            {
                Limit = MappingTrial.MaxRecordsShown,
                Explains = true,
            };
            LiveTrial = await search.SearchAsync(searchRequest, PageRequest.Cancellation);
        }
    }
}
