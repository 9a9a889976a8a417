using Microsoft.AspNetCore.Mvc;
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

/// <summary>Edits one XML file. Nothing with a fault is saved, so searches go on whatever is typed.</summary>
internal sealed class EditorModel(PageRequest visit, ConfigEditor editor, SiteReloader reloader, SiteFactory siteFactory) : ConsolePage(visit)
{
    public string Name => PageRequest["name"];

    public bool IsTarget => Name != OpacConfiguration.SiteFile;

    public ConfigEditor Editor => editor;

    /// <summary>Null for a file that does not exist.</summary>
    public string? Saved => field ??= Editor.Read(Name);

    public EarlierVersion? Version => Editor.ListVersions(Name).Find(version => $"{version.Id}" == PageRequest["version"]);

    public string Text => IsPosted && Request.Form.ContainsKey("text") ? this["text"].Replace("\r\n", "\n")
        : Version?.Content ?? Saved ?? TargetTemplates.Of(PageRequest["type"], Path.GetFileNameWithoutExtension(Name));

    /// <summary>Once a concurrent edit has been shown, saving again replaces it knowingly.</summary>
    public string Stamp => IsPosted && Fault is not ConcurrentEditException ? this["stamp"] : ConfigEditor.StampOf(Saved);

    public LocalCatalogue? Catalogue => PageRequest.Search.Archives.FirstOrDefault(archive => Editor.NameOfPath(archive.Definition.File) == Name)?.Target as LocalCatalogue;

    public bool IsFoundValid { get; private set; }

    public SearchResult? LiveTrial { get; private set; }

    public MappingTrial? RowTrial { get; private set; }

    public void OnGet() => Fault = Saved is not null && Editor.Check(new FileDraft(Name, Text)).Errors is [_, ..] errors ? new ConfigurationException(errors) : null;

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button == "delete" && IsTarget)
        {
            RequireCertainty();
            var emptied = this["records"] == "" ? null : Catalogue;
            Save(null);
            emptied?.DeleteAllRecords();
            return Done(T["{0} is deleted.", Name], PageRequest.Url("/admin/files"));
        }

        if (button == "save")
        {
            Save(Text);
            return Done(reloader.ReloadError is null ? T["Saved, and in use."] : T["Saved, but not in use until the other files' errors are mended."], UrlOfFile(Name));
        }

        var check = Editor.Check(new FileDraft(Name, Text));
        IsFoundValid = check.Errors.Count == 0 ? true : throw new ConfigurationException(check.Errors);
        if (button == "try" && check.Target is { } target)
        {
            await TryAsync(check.Configuration.Site, target);
        }

        return null;
    }

    private void Save(string? text)
    {
        Editor.Save(new FileDraft(Name, text), this["stamp"], PageRequest.Caller, PageRequest.Cancellation);
        reloader.ReloadIfChanged();
    }

    private async Task TryAsync(SiteSettings site, TargetDefinition target)
    {
        var trial = siteFactory.OpenForTrial(site, target);
        using var archive = trial.Archives[0].Target;
        var query = trial.ParseQuery(this["query"].Trim() is { Length: > 0 } typed ? typed : "*");
        if (archive is LocalCatalogue catalogue)
        {
            RowTrial = MappingTrial.Run(catalogue, site.Elements, query, PageRequest.Cancellation)
                ?? throw new RequestException(LocalizableText.Of("There are no rows to try it on until a file has been imported."));
        }
        else
        {
            LiveTrial = await trial.SearchAsync(new SearchRequest(query, Caller.Administrator) { Limit = MappingTrial.MaxRecordsShown, Explains = true }, PageRequest.Cancellation);
        }
    }
}
