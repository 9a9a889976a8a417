using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Targets.Web;

/// <summary>Holds what the tests of web targets need to stage a site.</summary>
internal abstract class WebTest : WorkspaceTest
{
    protected const string PageWithOneHit = "<p id=count>1</p><ul><li><p class=title>Harbour</p></ul>";

    protected static string TitleMapping { get; } = FakeSite.Mapping("title");

    protected static bool IsSearch(HttpContext context) => context.Request.Path == "/search";

    /// <summary>Redirects, and returns null, which tells a <see cref="FakeSite"/> to send no page.</summary>
    protected static string Redirect(HttpContext context, string address)
    {
        context.Response.Redirect(address);
        return null;
    }
}
