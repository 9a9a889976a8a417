using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>
/// Corrects a record. With <c>?element=</c> the form has only that element, from its value at the index <c>?from=</c>.
/// </summary>
internal sealed class EditModel(PageRequest request, CataloguingService cataloguing, CataloguingLinks links)
    : RecordFormPage(request, cataloguing, links)
{
    private const int MaxOthersVersions = 10;

    /// <summary>The number of the record's latest version that the cataloguer has been shown.</summary>
    public long SeenNumber
    {
        get => field > 0 ? field : ParseNumberOrZero(this["seen"]);
        private set;
    }

    /// <summary>The versions that others have made since the form was opened, the latest first.</summary>
    public IReadOnlyList<RecordVersion> OthersVersions { get; private set; } = [];

    public IActionResult OnGet()
    {
        // This is read first, so that a change between the two readings is shown rather than missed.
        SeenNumber = History.ListVersions(Identifier, count: 1).FirstOrDefault()?.Number ?? 0;
        var record = ReadRecord();
        if (!record.Layers.Exists)
        {
            return RedirectTo(Links.ToVersions(Archive.Id, Identifier));
        }

        Layers = record.Layers;
        Form = OpenForm(record);
        return Page();
    }

    public async Task<IActionResult> OnPostSaveAsync()
    {
        var record = ReadRecordToChange();
        try
        {
            return RedirectToRecord(await SaveAsync(record), T["The record is saved."]);
        }
        catch (RecordChangedException exception) when (exception.Present.Layers.Exists)
        {
            Layers = exception.Present.Layers;

            // The form moves on to the present version only once the changes can be shown.
            ReadOthersVersions();
            Form = Form.RebaseOn(exception.Present);
            if (Form.IsChanged)
            {
                throw;
            }

            // The record is as the cataloguer wants it, most likely because the form was sent twice.
            return RedirectTo(Links.ToRecord(Archive.Id, Identifier), T["The record has these values already."]);
        }
        catch (RecordChangedException exception)
        {
            Layers = exception.Present.Layers;
            throw;
        }
    }

    protected override void Extend(Element element)
    {
        base.Extend(element);
        ReadRecordToChange();
    }

    private RecordForm OpenForm(EditableRecord record)
    {
        if (PageRequest["element"] == "")
        {
            return RecordForm.For(record);
        }

        var from = int.CreateSaturating(ParseNumberOrZero(PageRequest["from"]));
        return RecordForm.For(record, Element.FromName(PageRequest["element"]), from);
    }

    // Unlike a page for a missing record, an error keeps what was typed.
    private EditableRecord ReadRecordToChange()
    {
        var record = Editor.Find(Identifier) ?? throw new RequestException(CreateNotFound().LocalizableMessage!);
        Layers = record.Layers;
        return record;
    }

    private async Task<EditResult> SaveAsync(EditableRecord record)
    {
        if (!Form.IsChanged)
        {
            return new EditResult(record, ChangeSet: null);
        }

        var values = Form.ApplyTo(record.Layers.Fields);
        return await Editor.SaveAsync(Identifier, Form.Version, values, PageRequest.Cancellation);
    }

    private void ReadOthersVersions()
    {
        var versions = History.ListVersions(Identifier, MaxOthersVersions);
        OthersVersions = [.. versions.TakeWhile(version => version.Number > SeenNumber)];
        SeenNumber = versions.FirstOrDefault()?.Number ?? SeenNumber;
    }
}
