using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Opac.Access.Auth;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>The base of the pages that work on the catalogue in <c>?target=</c>, for those who may edit it.</summary>
[Authorize(Policy = Policies.Users)]
[Authorize(Policy = Policies.Readers)]
internal abstract class CataloguingPage(PageRequest request, CataloguingService cataloguing, CataloguingLinks links)
    : FormPage(request)
{
    /// <summary>The key under which the page after an edit finds the address that undoes it.</summary>
    public const string UndoUrlKey = "undo";

    public TargetDefinition Archive => Editor.Catalogue.Definition;

    /// <summary>The language tag of the catalogue's values.</summary>
    public string RecordLanguage => Languages.ToTag(Archive.Language);

    /// <summary>The identifier in <c>?id=</c>. It is empty if the address names no record.</summary>
    public string Identifier => CleanText.Of(PageRequest["id"]);

    protected RecordEditor Editor { get; private set; } = null!;

    protected CatalogueHistory History => new(Editor.Catalogue);

    protected CataloguingLinks Links => links;

    /// <summary>Refuses the request before any handler runs, so that no error shows the page to a stranger.</summary>
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context) =>
        Editor = cataloguing.GetEditor(PageRequest["target"], PageRequest.Caller);

    /// <summary>Reads the record that the address names, also a withdrawn or deleted one.</summary>
    /// <exception cref="NotFoundException">It has never existed.</exception>
    protected EditableRecord ReadRecord() => Editor.Find(Identifier) ?? throw CreateNotFound();

    protected NotFoundException CreateNotFound() =>
        new(LocalizableText.Of("There is no record '{0}'.", CleanText.Excerpt(Identifier)));

    /// <summary>Sends the browser to the edited record, or to its versions if it is gone.</summary>
    protected IActionResult RedirectToRecord(EditResult result, string notice)
    {
        var record = result.Record;
        var url = record.Layers.Exists
            ? links.ToRecord(Archive.Id, record.Identifier)
            : links.ToVersions(Archive.Id, record.Identifier);
        return RedirectTo(url, OfferUndo(result, notice));
    }

    /// <summary>Lets the next page offer to undo an edit.</summary>
    /// <returns>The notice, or another if the edit has changed nothing.</returns>
    protected string OfferUndo(EditResult result, string notice)
    {
        if (result.ChangeSet is not { } changeSet)
        {
            return T["Nothing has changed."];
        }

        TempData[UndoUrlKey] = links.ToUndo(Archive.Id, result.Record.Identifier, changeSet);
        return notice;
    }
}
