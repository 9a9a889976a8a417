using Microsoft.AspNetCore.Authentication.Cookies;

namespace Opac.Access.Auth;

/// <summary>The names of the authentication schemes. Each has its handler in <see cref="AuthSetup"/>.</summary>
internal static class Schemes
{
    /// <summary>The cookie of a user who has signed in on the pages. Issued cookies depend on this name.</summary>
    public const string Session = CookieAuthenticationDefaults.AuthenticationScheme;

    public const string Basic = "Basic";

    public const string ApiKey = "Bearer";

    /// <summary>The schemes by which programs sign in. Each is named as the Authorization header names it.</summary>
    public static IReadOnlyList<string> ForPrograms { get; } = [ApiKey, Basic];
}
