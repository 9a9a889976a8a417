using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Adds a hand-made record to a catalogue.</summary>
internal sealed class AddModel(PageRequest request, CataloguingService cataloguing, CataloguingLinks links)
    : RecordFormPage(request, cataloguing, links)
{
    /// <summary>The identifier has an input of its own. Further ones can be added once the record exists.</summary>
    public override IEnumerable<Element> FurtherElements => base.FurtherElements.Except([Element.Identifier]);

    /// <summary>Why the typed identifier cannot be used, or null if it can.</summary>
    public OpacException? IdentifierError =>
        InvalidValue?.Element == Element.Identifier ? InvalidValue : Error as RecordChangedException;

    public async Task<IActionResult> OnPostSaveAsync()
    {
        var result = await Editor.AddAsync(this["identifier"], Form.ApplyTo([]), PageRequest.Cancellation);
        return RedirectToRecord(result, T["The record is added."]);
    }
}
