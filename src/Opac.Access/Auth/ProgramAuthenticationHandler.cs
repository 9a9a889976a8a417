using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Access.Auth;

/// <summary>Authenticates a program whose Authorization header names this handler's scheme.</summary>
internal abstract class ProgramAuthenticationHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    protected const string WrongCredentialsMessage = "The name and password, or the API key, are wrong.";

    /// <summary>Tells whether the request has an Authorization header, of whatever scheme.</summary>
    public static bool HasCredentials(HttpRequest request) => request.Headers.Authorization.ToString() != "";

    protected sealed override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (ReadCredentials() is not { } credentials)
        {
            return AuthenticateResult.NoResult();
        }

        if (await FindCallerAsync(credentials) is not { } caller)
        {
            return AuthenticateResult.Fail(WrongCredentialsMessage);
        }

        var principal = new CallerPrincipal(caller, [new ClaimsIdentity(Scheme.Name)]);
        return AuthenticateResult.Success(new AuthenticationTicket(principal, Scheme.Name));
    }

    /// <param name="credentials">What follows the scheme's name in the header.</param>
    /// <returns>The caller, or null if the credentials stand for no active user.</returns>
    protected abstract Task<Caller?> FindCallerAsync(string credentials);

    private string? ReadCredentials()
    {
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization.ToString(), out var header))
        {
            return null;
        }

        return header.Scheme.Equals(Scheme.Name, StringComparison.OrdinalIgnoreCase) ? header.Parameter : null;
    }
}
