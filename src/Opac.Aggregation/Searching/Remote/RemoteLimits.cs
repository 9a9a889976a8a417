namespace Opac.Aggregation.Searching.Remote;

/// <summary>The <c>&lt;limits&gt;</c> in the file of a live archive.</summary>
/// <param name="FetchCap">
/// The fetch cap: how many records are fetched for one request at most, to be checked, counted or sorted by Opac.
/// </param>
/// <param name="MaxConcurrentRequests">How many requests may be under way at once.</param>
/// <param name="CacheTime">How long a complete answer is cached.</param>
internal sealed record RemoteLimits(int FetchCap, int MaxConcurrentRequests, TimeSpan CacheTime);
