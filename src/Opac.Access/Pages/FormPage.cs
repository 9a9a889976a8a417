using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages;

/// <summary>A page whose forms change something. Razor Pages checks their anti-forgery token. A refusal shows the page again, with what was typed.</summary>
internal abstract class FormPage(PageRequest visit) : PageModel
{
    private const string NoticeKey = "notice";

    public OpacException? Fault { get; protected set; }

    /// <summary>What the form before this page has done.</summary>
    public string? Notice => TempData[NoticeKey] as string;

    public bool IsPosted => HttpMethods.IsPost(Request.Method) && Request.HasFormContentType;

    /// <summary>On a page for users.</summary>
    public User Me => visit.Caller.User ?? throw new ForbiddenException();

    protected PageRequest PageRequest => visit;

    protected Localizer T => visit.Localizer;

    /// <summary>A posted value; empty for none.</summary>
    public string this[string name] => IsPosted ? Request.Form[name].FirstOrDefault() ?? "" : "";

    public async Task<IActionResult> OnPostAsync()
    {
        try
        {
            return await ActAsync(this["do"]) ?? Page();
        }
        catch (OpacException fault) when (fault is not NotFoundException)
        {
            Fault = fault;
            ExceptionStatus.Apply(Response, fault);
            return Page();
        }
    }

    protected static long NumberOf(string text) => long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;

    /// <param name="button">The value of the button that was pressed.</param>
    /// <returns>Null to show this page.</returns>
    protected virtual Task<IActionResult?> ActAsync(string button) => Task.FromResult(Act(button));

    /// <inheritdoc cref="ActAsync"/>
    protected virtual IActionResult? Act(string button) => null;

    /// <summary>Leads on by GET, so that reloading repeats nothing.</summary>
    /// <param name="url">This page when null.</param>
    protected IActionResult Done(string? notice, string? url = null)
    {
        if (notice is not null)
        {
            TempData[NoticeKey] = notice;
        }

        Response.Headers.Location = url ?? Request.PathBase + Request.Path + Request.QueryString;
        return StatusCode(StatusCodes.Status303SeeOther);
    }

    /// <exception cref="RequestException">The box beside a button that deletes is not ticked.</exception>
    protected void RequireCertainty()
    {
        if (this["sure"] == "")
        {
            throw new RequestException(LocalizableText.Of("Tick the box to show that you are sure."));
        }
    }
}
