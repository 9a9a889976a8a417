using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>The base of the pages with a <see cref="RecordForm"/>. After an error they show what was typed.</summary>
[RequestSizeLimit(FormRoom.MaxRequestBytes)]
[RequestFormLimits(ValueCountLimit = FormRoom.MaxRequestFields, ValueLengthLimit = FormRoom.MaxRequestBytes)]
internal abstract class RecordFormPage(PageRequest request, CataloguingService cataloguing, CataloguingLinks links)
    : CataloguingPage(request, cataloguing, links)
{
    public RecordForm Form { get; protected set; } = RecordForm.ForNewRecord();

    /// <summary>The stored record, or null if it is a new one or cannot be read.</summary>
    public RecordLayers? Layers { get; protected set; }

    /// <summary>The error that the form shows at an element, or null if there is none.</summary>
    public InvalidValueException? InvalidValue { get; private set; }

    /// <summary>The element whose last row has just been added, and gets the focus.</summary>
    public Element? ExtendedElement { get; private set; }

    /// <summary>The elements that the form can be given.</summary>
    public virtual IEnumerable<Element> FurtherElements =>
        Form.IsForOneElement ? [] : PageRequest.Site.Elements.All.Where(Form.Lacks);

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        if (IsPosted)
        {
            Form = RecordForm.Read(Request.Form);
        }
    }

    public override void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
        base.OnPageHandlerExecuted(context);
        if (Error is InvalidValueException invalidValue)
        {
            InvalidValue = invalidValue;
            Error = new RequestException(LocalizableText.Of("Nothing was saved. Correct the marked value."));
        }
    }

    /// <summary>Adds a row to the element whose button was pressed.</summary>
    public void OnPost() => Extend(Element.FromName(this["more"]));

    public void OnPostAddElement() => Extend(Element.FromName(this["further"]));

    protected virtual void Extend(Element element)
    {
        if (!Form.Lacks(element) || FurtherElements.Contains(element))
        {
            Form.AddRow(element);
            ExtendedElement = element;
        }
    }
}
