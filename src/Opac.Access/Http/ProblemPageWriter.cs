using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Opac.Access.Http;

/// <summary>Gives a browser a page in its language where a program gets an RFC 9457 problem.</summary>
internal sealed class ProblemPageWriter(IModelMetadataProvider metadata) : IProblemDetailsWriter
{
    public bool CanWrite(ProblemDetailsContext context) => Entrances.IsFromBrowser(context.HttpContext.Request);

    public async ValueTask WriteAsync(ProblemDetailsContext context)
    {
        var http = context.HttpContext;
        var problem = new ProblemView(http.Response.StatusCode, ProblemResponse.FindException(http));
        var page = new PartialViewResult
        {
            ViewName = "/Pages/Shared/_Problem.cshtml",
            ViewData = new ViewDataDictionary<ProblemView>(metadata, new ModelStateDictionary()) { Model = problem },
            ContentType = "text/html; charset=utf-8",
        };
        await page.ExecuteResultAsync(new ActionContext(http, http.GetRouteData(), new ActionDescriptor()));
    }
}
