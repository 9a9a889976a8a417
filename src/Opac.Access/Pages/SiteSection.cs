using Opac.Access.Auth;
using Opac.Access.Pages.Cataloguing;

namespace Opac.Access.Pages;

/// <summary>A link in the navigation at the top of every page.</summary>
/// <param name="Name">What the pages of this section put into <c>ViewData["Section"]</c>.</param>
internal sealed record SiteSection(string Name, string Path, string Label)
{
    /// <summary>Lists the sections that the caller may use and that have something to show.</summary>
    public static IEnumerable<SiteSection> ListFor(PageRequest request, CataloguingLinks cataloguing)
    {
        var localizer = request.Localizer;
        if (request.Search.MaySearchSite(request.Caller))
        {
            yield return new("search", "/", localizer["Search"]);
            if (request.Archives.Any(archive => !archive.IsLive))
            {
                yield return new("browse", "/browse", localizer["Browse"]);
            }

            if (request.Collections.Any())
            {
                yield return new("collections", "/collections", localizer["Collections"]);
            }

            if (!request.Thesaurus.IsEmpty || AccessRule.Cataloguers.Admits(request.Caller))
            {
                yield return new("thesaurus", "/thesaurus", localizer["Thesaurus"]);
            }

            yield return new("archives", "/archives", localizer["Archives"]);
            yield return new("help", "/help", localizer["Help"]);
        }

        if (cataloguing.EditableArchives.Any())
        {
            yield return new("cataloguing", "/cataloguing", localizer["Cataloguing"]);
        }

        if (request.HasSession && request.Caller.IsAdministrator)
        {
            yield return new("console", "/admin", localizer["Console"]);
        }
    }
}
