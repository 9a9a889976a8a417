using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Access.Pages.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Admin;

/// <summary>The base of the console's pages about one catalogue's history, whose buttons start tasks.</summary>
internal abstract class HistoryPage(PageRequest request, HistoryTaskRunner runner, CataloguingLinks links)
    : ConsolePage(request)
{
    /// <summary>The field in which a form brings the id for the task that it starts.</summary>
    public const string TaskIdField = "task";

    public Archive Archive => field ??= PageRequest.Search.GetArchive(TargetId, PageRequest.Caller);

    public string ArchiveName => PageRequest.Localize(Archive.Definition.Name);

    /// <summary>The language tag of the catalogue's values.</summary>
    public string RecordLanguage => Languages.ToTag(Archive.Definition.Language);

    protected virtual string TargetId => PageRequest["target"];

    protected CatalogueHistory History => new(Catalogue);

    protected CataloguingLinks Links => links;

    private LocalCatalogue Catalogue =>
        Archive.Target as LocalCatalogue
        ?? throw new NotFoundException(
            LocalizableText.Of("'{0}' is searched live, so it has no history here.", Archive.Definition.Id)
        );

    /// <summary>Links to a record's versions. A copy of another Opac's catalogue has only the record to show.</summary>
    public string UrlOfRecord(string identifier)
    {
        var target = Archive.Definition.Id;
        return links.MayEdit(Archive) ? links.ToVersions(target, identifier) : links.ToRecord(target, identifier);
    }

    protected HistoryTask CreateTask(HistoryTaskKind kind)
    {
        var id = Guid.TryParse(this[TaskIdField], out var posted) ? posted.ToString("N") : HistoryTask.CreateId();
        return new HistoryTask(id, Archive.Definition.Id, kind);
    }

    /// <summary>Starts a task, and sends the browser to the page with its progress or its result.</summary>
    protected async Task<IActionResult> StartAsync(HistoryTask task)
    {
        await runner.StartAsync(task, Catalogue, PageRequest.Caller, T);
        return RedirectTo(links.ToTask(task));
    }
}
