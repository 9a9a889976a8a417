using System.Net;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Http;

/// <summary>Says who counts as one client where the server's time and memory are shared out.</summary>
internal static class ClientKeys
{
    /// <summary>Gives the key of the account, or else of the address as the limits on attempts count it.</summary>
    public static string Of(Caller caller, IPAddress? address) =>
        caller.User is { } user ? $"user {user.Name}" : $"address {AttemptRateLimiter.GetClientKey(address)}";
}
