using System.Security.Claims;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Access.Auth;

/// <summary>
/// What every authentication handler gives for valid credentials: the framework's principal, with the caller that it
/// stands for. The caller's rights are read from the store for each request, so they are not among the claims.
/// </summary>
internal sealed class CallerPrincipal(Caller caller, IEnumerable<ClaimsIdentity> identities)
    : ClaimsPrincipal(identities)
{
    public Caller Caller => caller;
}
