using Opac.Access.Auth;
using Opac.Access.Library;
using Opac.Access.Oai;
using Opac.Access.Sru;

namespace Opac.Access.Hosting;

/// <summary>The routes of SRU and OAI-PMH, and of the schemas of the record formats that are Opac's own.</summary>
internal static class LibraryRoutes
{
    public const string OaiPath = "/oai";

    public static void Map(IEndpointRouteBuilder application)
    {
        var routes = application.MapGroup("").ExcludeFromDescription();
        routes.MapMethods("/sru/{id?}", ["GET", "POST"], SruServer.ServeAsync).RequireAuthorization(Policies.Readers);
        routes.MapMethods(OaiPath, ["GET", "POST"], OaiProvider.ServeAsync).RequireAuthorization(Policies.Readers);
        routes.MapGet("/schemas/{name}.xsd", ServeSchema).AllowAnonymous();
    }

    private static IResult ServeSchema(string name)
    {
        var schema = typeof(RecordSchema).Assembly.GetManifestResourceStream($"formats/{name}.xsd");
        return schema is null ? Results.NotFound() : Results.Stream(schema, "application/xml");
    }
}
