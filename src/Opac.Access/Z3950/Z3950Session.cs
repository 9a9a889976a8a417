using System.Net;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Site.Accounts;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>
/// One client's association, from its Init to its Close: who has signed in, and their result sets. It answers one
/// request at a time.
/// </summary>
internal sealed class Z3950Session(SiteReloader reloader, PasswordVerifier passwords, IPAddress? client)
{
    private readonly NamedResultSets resultSets = new();
    private Z3950Credentials? credentials;
    private Z3950Agreement agreement;

    /// <summary>Whether an Init has been accepted, and nothing has closed the association since.</summary>
    public bool IsOpen { get; private set; }

    public static byte[] EncodeClose(CloseReason reason, string text) =>
        Ber.Tagged(
            Z3950Tags.Pdu.Close,
            Ber.Integer(Z3950Tags.Close.CloseReason, (int)reason),
            Ber.Text(Z3950Tags.Close.DiagnosticInformation, text)
        );

    /// <summary>Answers a request. If that leaves <see cref="IsOpen"/> false, the connection is to end.</summary>
    /// <exception cref="InvalidDataException">The request is malformed, or is not allowed at this point.</exception>
    public async Task<byte[]> AnswerAsync(BerValue request, CancellationToken cancellation)
    {
        if (request.Tag == Z3950Tags.Pdu.Close)
        {
            IsOpen = false;
            return EncodeClose(CloseReason.Finished, "Goodbye.");
        }

        var isInit = request.Tag == Z3950Tags.Pdu.InitRequest;
        var expectsInit = !IsOpen;
        if (isInit != expectsInit)
        {
            IsOpen = false;
            throw new InvalidDataException("Init has to come first, and once");
        }

        using var hold = reloader.HoldTargets();
        var search = reloader.Current.Search;
        if (isInit)
        {
            return EncodeResponse(request, await InitAsync(request, search, cancellation));
        }

        // Rights are read anew for each request, as they are over HTTP.
        var signIn = await SignInAsync(search, cancellation);
        if (signIn.Caller is not { } caller)
        {
            IsOpen = false;
            return EncodeClose(CloseReason.SecurityViolation, "The account no longer has access.");
        }

        ClientRequest.Begin(ClientKeys.Of(caller, client));
        return EncodeResponse(request, await RunServiceAsync(request, search, caller, cancellation));
    }

    private static byte[] EncodeResponse(BerValue request, byte[]?[] parts)
    {
        // The tag of each response is the next after that of its request.
        var responseTag = request.Tag + 1;
        var referenceId = request[Z3950Tags.ReferenceId] is { } id
            ? Ber.OctetString(Z3950Tags.ReferenceId, id.Bytes)
            : null;
        return Ber.Tagged(responseTag, [referenceId, .. parts]);
    }

    private async Task<byte[]?[]> InitAsync(BerValue request, SearchService search, CancellationToken cancellation)
    {
        credentials = Z3950Credentials.Read(request);
        agreement = Z3950Init.Negotiate(request);
        var signIn = await SignInAsync(search, cancellation);
        var response = Z3950Init.EncodeResponse(request, agreement, signIn.Rejection);
        IsOpen = signIn.Caller is not null;
        return response;
    }

    /// <returns>The parts of the response.</returns>
    private async Task<byte[]?[]> RunServiceAsync(
        BerValue request,
        SearchService search,
        Caller caller,
        CancellationToken cancellation
    )
    {
        var searches = new Z3950Searches(search, caller, resultSets, agreement);
        var scans = new Z3950Scans(search, caller, agreement);
        return request.Tag switch
        {
            Z3950Tags.Pdu.SearchRequest => await searches.SearchAsync(request, cancellation),
            Z3950Tags.Pdu.PresentRequest => await searches.PresentAsync(request, cancellation),
            Z3950Tags.Pdu.DeleteResultSetRequest => searches.Delete(request),
            Z3950Tags.Pdu.ScanRequest => await scans.ScanAsync(request, cancellation),
            _ => throw new InvalidDataException($"the service [{request.Tag}] is not offered"),
        };
    }

    private async Task<SignIn> SignInAsync(SearchService search, CancellationToken cancellation)
    {
        try
        {
            var caller = credentials is null
                ? Caller.Anonymous
                : await passwords.AuthenticateAsync(credentials.Name, credentials.Password, client, cancellation);
            if (caller is null)
            {
                return SignIn.Rejected(
                    Bib1Code.BadUserIdOrPassword,
                    "The name and password, or the API key, are wrong."
                );
            }

            if (!search.MaySearchSite(caller))
            {
                return SignIn.Rejected(Bib1Code.MaxSimultaneousSessions, "Only some groups of users may search here.");
            }

            return new SignIn(caller with { Entrance = "z3950" }, Rejection: null);
        }
        catch (ThrottledException exception)
        {
            return SignIn.Rejected(Bib1Code.AuthenticationSystemError, exception.Message);
        }
    }

    /// <summary>Either the caller, or the diagnostic that says why the client may not search.</summary>
    private readonly record struct SignIn(Caller? Caller, Bib1Exception? Rejection)
    {
        public static SignIn Rejected(Bib1Code code, string details) =>
            new(Caller: null, new Bib1Exception(code, details));
    }
}
