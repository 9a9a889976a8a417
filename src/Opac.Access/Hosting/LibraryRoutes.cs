using Opac.Access.Auth;
using Opac.Access.Library;
using Opac.Access.Oai;
using Opac.Access.Sru;

namespace Opac.Access.Hosting;

/// <summary>SRU, OAI-PMH, and the schemas of the formats that are Opac's own.</summary>
internal static class LibraryRoutes
{
    public static void Map(WebApplication application)
    {
        var routes = application.MapGroup("").ExcludeFromDescription();
        routes.MapMethods("/sru/{id?}", ["GET", "POST"], SruServer.ServeAsync);
        routes.MapMethods("/oai", ["GET", "POST"], OaiProvider.ServeAsync);
        routes.MapGet("/schemas/{name}.xsd", (string name) =>
                typeof(RecordSchema).Assembly.GetManifestResourceStream($"formats/{name}.xsd") is { } schema ? Results.Stream(schema, "application/xml") : Results.NotFound())
            .WithMetadata(new OpenToAttribute(Audience.Anyone));
    }
}
