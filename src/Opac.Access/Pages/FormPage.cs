using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.RazorPages.Infrastructure;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages;

/// <summary>
/// The base of the pages whose forms change something. Razor Pages checks the forms' anti-forgery token.
/// </summary>
/// <remarks>
/// The posted field <c>do</c> chooses the handler: a button with the value <c>sign-out</c> runs <c>OnPostSignOut</c>.
/// Any other post runs <c>OnPost</c>, or only shows the page if there is none. If a handler throws an
/// <see cref="OpacException"/>, the page is shown again with its message and with what was typed.
/// </remarks>
internal abstract class FormPage(PageRequest request) : PageModel
{
    /// <summary>The key under which the page after a form finds its notice.</summary>
    public const string NoticeKey = "notice";

    private const string ButtonField = "do";

    /// <summary>The error that the page shows above its form, or null if there is none.</summary>
    public OpacException? Error { get; protected set; }

    /// <summary>The message from the form that has redirected to this page, which says what it has done.</summary>
    public string? Notice => TempData[NoticeKey] as string;

    /// <summary>The user who is signed in.</summary>
    /// <exception cref="ForbiddenException">Nobody is signed in.</exception>
    public User CurrentUser => request.Caller.User ?? throw new ForbiddenException();

    /// <summary>Whether the request carries a posted form.</summary>
    public bool IsPosted => HttpMethods.IsPost(Request.Method) && Request.HasFormContentType;

    /// <summary>The value of the button that has sent the form. It is empty if that button has none.</summary>
    protected string PressedButton => this[ButtonField];

    /// <summary>The <c>{id}</c> in the path, on a page whose route has one.</summary>
    protected string RouteId => (string)RouteData.Values["id"]!;

    protected PageRequest PageRequest => request;

    protected Localizer T => request.Localizer;

    /// <summary>Returns the first value of a posted field, or an empty string if it was not posted.</summary>
    public string this[string name] => IsPosted ? Request.Form[name].FirstOrDefault() ?? "" : "";

    /// <summary>Whether the checkbox with this name was ticked in the posted form.</summary>
    public bool IsTicked(string name) => this[name] != "";

    /// <summary>
    /// Chooses a post's handler by its button. This overrules the framework, which would go by <c>?handler=</c>.
    /// </summary>
    public override void OnPageHandlerSelected(PageHandlerSelectedContext context)
    {
        if (!HttpMethods.IsPost(Request.Method))
        {
            return;
        }

        var handlers = context.ActionDescriptor.HandlerMethods.Where(handler => HttpMethods.IsPost(handler.HttpMethod));
        context.HandlerMethod = handlers.FirstOrDefault(IsForPressedButton)
            ?? handlers.FirstOrDefault(handler => handler.Name is null);
    }

    /// <summary>Shows the page again when a post has ended in an error, unless the page's subject is missing.</summary>
    public override void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
        if (
            HttpMethods.IsPost(Request.Method) && context.Exception is OpacException exception and not NotFoundException
        )
        {
            Error = UnusableCatalogues.ShowTo(HttpContext, exception);
            ExceptionStatus.Apply(Response, exception);
            context.Result = Page();
            context.ExceptionHandled = true;
        }
    }

    protected static long ParseNumberOrZero(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;

    /// <summary>Sends the browser on by GET, so that refreshing the next page does not repeat the post.</summary>
    /// <param name="notice">What the next page tells the user about this form.</param>
    protected IActionResult RedirectTo(string url, string? notice = null)
    {
        if (notice is not null)
        {
            TempData[NoticeKey] = notice;
        }

        Response.Headers.Location = url;
        return StatusCode(StatusCodes.Status303SeeOther);
    }

    /// <summary>Sends the browser back to this page by GET.</summary>
    /// <inheritdoc cref="RedirectTo" path="/param"/>
    protected IActionResult Reload(string? notice = null) =>
        RedirectTo(Request.PathBase + Request.Path + Request.QueryString, notice);

    /// <summary>Requires that the user has ticked the box beside a button that deletes something.</summary>
    /// <exception cref="RequestException">The box is not ticked.</exception>
    protected void RequireConfirmation()
    {
        if (!IsTicked("sure"))
        {
            throw new RequestException(LocalizableText.Of("Tick the box to show that you are sure."));
        }
    }

    private bool IsForPressedButton(HandlerMethodDescriptor handler) =>
        handler.Name is { } name && JsonNamingPolicy.KebabCaseLower.ConvertName(name) == PressedButton;
}
