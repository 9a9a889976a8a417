using Microsoft.AspNetCore.Authorization;
using Opac.Access.Auth;
using Opac.Access.Http;

namespace Opac.Access.Soap;

/// <summary>The address of the SOAP service: who may use it, and what each HTTP method gives there.</summary>
internal static class SoapRoute
{
    private const string Path = "/soap";

    // These have no delegate, and only carry metadata. SOAP answers too large a body with a fault of its own.
    private static readonly Endpoint WsdlEndpoint = CreateEndpoint(
        "WSDL",
        new AllowAnonymousAttribute(),
        BodyLimit.Exemption
    );
    private static readonly Endpoint CallEndpoint = CreateEndpoint(
        "SOAP",
        new AuthorizeAttribute(Policies.Readers),
        BodyLimit.Exemption
    );

    /// <summary>
    /// Gives each SOAP request an endpoint. The host is a middleware, which routing does not know, but authorization
    /// and the limit on bodies read an endpoint's metadata. So this comes after routing, and before those two.
    /// </summary>
    public static void UseRouting(IApplicationBuilder application) => application.Use(SetEndpoint);

    /// <summary>Serves the WSDL and the calls.</summary>
    public static void Use(IApplicationBuilder application) => application.MapWhen(Matches, ConfigureBranch);

    private static Endpoint CreateEndpoint(string name, params object[] metadata) =>
        new(requestDelegate: null, new EndpointMetadataCollection(metadata), name);

    private static bool Matches(HttpContext context) => context.Request.Path.StartsWithSegments(Path);

    private static bool AsksForWsdl(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    private static Task SetEndpoint(HttpContext context, RequestDelegate next)
    {
        if (Matches(context))
        {
            context.SetEndpoint(AsksForWsdl(context.Request) ? WsdlEndpoint : CallEndpoint);
        }

        return next(context);
    }

    private static void ConfigureBranch(IApplicationBuilder branch)
    {
        branch.Use(AnswerAllButCalls);
        branch.Use(SoapGuard.GuardAsync);
        SoapHost.Use(branch, Path);
    }

    private static Task AnswerAllButCalls(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (!Path.Equals(request.Path.Value?.TrimEnd('/'), StringComparison.OrdinalIgnoreCase))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return Task.CompletedTask;
        }

        if (AsksForWsdl(request))
        {
            return ServeWsdlAsync(context);
        }

        if (!HttpMethods.IsPost(request.Method))
        {
            context.Response.StatusCode = StatusCodes.Status405MethodNotAllowed;
            context.Response.Headers.Allow = "GET, HEAD, POST";
            return Task.CompletedTask;
        }

        return next(context);
    }

    private static Task ServeWsdlAsync(HttpContext context)
    {
        var request = context.Request;
        var serviceAddress = $"{request.Scheme}://{request.Host}{request.PathBase}{Path}";
        if (request.Query.ContainsKey(HttpParameters.SignInParameter))
        {
            serviceAddress += "?" + HttpParameters.SignInParameter;
        }

        return Results.Text(Wsdl.Load(serviceAddress).ToString(), "text/xml; charset=utf-8").ExecuteAsync(context);
    }
}
