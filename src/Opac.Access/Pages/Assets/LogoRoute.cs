namespace Opac.Access.Pages.Assets;

/// <summary>Serves the site's logo, or that of the archive which the parameter <c>target</c> names.</summary>
internal static class LogoRoute
{
    public static IResult Serve(PageRequest request)
    {
        var archiveId = request["target"];
        var presentation =
            archiveId == ""
                ? request.Site.Presentation
                : request.Search.GetArchive(archiveId, request.Caller).Definition.Presentation;
        if (presentation.Logo is not { } logo || !File.Exists(logo.Path))
        {
            return Results.NotFound();
        }

        return Results.File(logo.Path, logo.MediaType);
    }
}
