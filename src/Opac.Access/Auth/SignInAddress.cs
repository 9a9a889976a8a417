using Opac.Access.Http;

namespace Opac.Access.Auth;

/// <summary>The address of the sign-in page, and the way back from it.</summary>
internal static class SignInAddress
{
    public const string Path = "/account/sign-in";

    /// <summary>
    /// Gives the address to which a request is sent that needs a session. It keeps the way back and the language of
    /// the pages, and says if a posted form was lost.
    /// </summary>
    public static string For(HttpRequest request)
    {
        var address = HttpParameters.AddToUrl(request.PathBase + Path, "back", WayBackTo(request));
        if (HttpMethods.IsPost(request.Method))
        {
            address = HttpParameters.AddToUrl(address, "unsent", "1");
        }

        return HttpParameters.AddToUrl(address, "ui", request.Query["ui"].FirstOrDefault());
    }

    /// <summary>Gives the address to return to after signing in, or null for the start page.</summary>
    public static string? WayBackTo(HttpRequest request)
    {
        if (!HttpMethods.IsGet(request.Method) || request.Path == "/")
        {
            return null;
        }

        return request.Path.ToUriComponent() + request.QueryString;
    }
}
