using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Opac.Aggregation;
using Opac.Aggregation.Searching;

namespace Opac.Access.Hosting;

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
        catch (OpacException fault) when (!context.Response.HasStarted)
        {
            context.Items[typeof(OpacException)] = fault;
            await Results.Problem(fault.Message, statusCode: fault switch { TargetException => 502, NotFoundException => 404, _ => 400 }).ExecuteAsync(context);
        }
    }

    public bool CanWrite(ProblemDetailsContext context) =>
        context.HttpContext.Request is var request && !request.Path.StartsWithSegments("/api") && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    public async ValueTask WriteAsync(ProblemDetailsContext context)
    {
        var http = context.HttpContext;
        var model = new ViewDataDictionary<Problem>(metadata, new ModelStateDictionary())
        {
            Model = new Problem(http.Response.StatusCode, http.Items[typeof(OpacException)] as OpacException),
        };
        var page = new PartialViewResult { ViewName = "/Pages/Shared/_Problem.cshtml", ViewData = model, ContentType = "text/html; charset=utf-8" };
        await page.ExecuteResultAsync(new ActionContext(http, http.GetRouteData(), new ActionDescriptor()));
    }
}

/// <param name="Fault">Null where only the status is known, or may be told.</param>
internal sealed record Problem(int Status, OpacException? Fault);
