using System.Data.Common;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Http;

/// <summary>Gives a browser a page in its language where a program gets an RFC 9457 problem.</summary>
internal sealed class ProblemPages(IModelMetadataProvider metadata) : IProblemDetailsWriter
{
    /// <summary>Turns a fault that was written for users into a problem.</summary>
    public static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (DbException fault) when (fault.SqlState == "22021" && !context.Response.HasStarted)
        {
            // PostgreSQL takes no NUL in a text.
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
        }
        catch (Exception fault) when ((fault is DbException || (fault is not OpacException && fault.InnerException is DbException)) && !context.Response.HasStarted)
        {
            context.RequestServices.GetRequiredService<ILogger<ProblemPages>>().LogError("A request found the store unusable. {Cause}", fault.Message);
            await LoadShedder.TurnAwayAsync(context.Response, "The database cannot be used just now. Try again in a few seconds.");
        }
        catch (OpacException fault) when (!context.Response.HasStarted)
        {
            context.Items[typeof(OpacException)] = fault;
            SetStatus(context.Response, fault);
            await Results.Problem(fault.Message, statusCode: context.Response.StatusCode).ExecuteAsync(context);
        }
    }

    public static void SetStatus(HttpResponse response, OpacException fault)
    {
        response.StatusCode =
            fault switch { TargetException => 502, NotFoundException => 404, ForbiddenException => 403, ConcurrentEditException => 409, ThrottledException => 429, _ => 400 };
        response.Headers.RetryAfter = fault is ThrottledException throttled ? $"{(int)throttled.Wait.TotalSeconds}" : default(Microsoft.Extensions.Primitives.StringValues);
    }

    // Java's own HTTP client also asks for HTML.
    public static bool IsForBrowser(HttpRequest request) =>
        Gate.EntranceOf(request) == Gate.Pages && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    public bool CanWrite(ProblemDetailsContext context) => IsForBrowser(context.HttpContext.Request);

    public async ValueTask WriteAsync(ProblemDetailsContext context)
    {
        var http = context.HttpContext;
        var model = new ViewDataDictionary<ProblemView>(metadata, new ModelStateDictionary())
        {
            Model = new ProblemView(http.Response.StatusCode, http.Items[typeof(OpacException)] as OpacException),
        };
        var page = new PartialViewResult { ViewName = "/Pages/Shared/_Problem.cshtml", ViewData = model, ContentType = "text/html; charset=utf-8" };
        await page.ExecuteResultAsync(new ActionContext(http, http.GetRouteData(), new ActionDescriptor()));
    }
}
