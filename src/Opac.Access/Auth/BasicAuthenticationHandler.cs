using System.Buffers.Text;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>
/// Authenticates a program by HTTP Basic, whose password may also be an API key. Its challenge is the one that all
/// programs get, since every client understands it.
/// </summary>
internal sealed class BasicAuthenticationHandler(
    PasswordVerifier passwords,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder
) : ProgramAuthenticationHandler(options, logs, encoder)
{
    private const string MissingCredentialsMessage = "Sign in with HTTP Basic or an API key.";

    /// <exception cref="ThrottledException">Too many passwords were wrong lately.</exception>
    protected override async Task<Caller?> FindCallerAsync(string credentials)
    {
        if (Decode(credentials).Split(':', 2) is not [var name, var password])
        {
            return null;
        }

        var client = Context.Connection.RemoteIpAddress;
        return await passwords.AuthenticateAsync(name, password, client, Context.RequestAborted);
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var message = HasCredentials(Request) ? WrongCredentialsMessage : MissingCredentialsMessage;
        Response.Headers.WWWAuthenticate = "Basic realm=\"Opac\", charset=\"UTF-8\"";
        return Results.Problem(message, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(Context);
    }

    private static string Decode(string credentials)
    {
        if (!Base64.IsValid(credentials))
        {
            return "";
        }

        // Python's requests and older clients send Latin-1.
        var bytes = Convert.FromBase64String(credentials);
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetString(bytes);
    }
}
