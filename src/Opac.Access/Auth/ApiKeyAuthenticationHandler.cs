using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>Authenticates a program that sends an API key as a bearer token.</summary>
internal sealed class ApiKeyAuthenticationHandler(
    TokenStore tokens,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder
) : ProgramAuthenticationHandler(options, logs, encoder)
{
    protected override Task<Caller?> FindCallerAsync(string credentials) =>
        Task.FromResult(tokens.Authenticate(credentials, TokenPurpose.Key));
}
