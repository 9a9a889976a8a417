namespace Opac.Aggregation.Searching.Remote;

/// <summary>The <c>&lt;limits&gt;</c> of an archive outside the data folder.</summary>
/// <param name="Fetch">The most records that are fetched for one request, to be checked, counted or sorted here.</param>
/// <param name="Concurrent">The most requests at once.</param>
internal sealed record RemoteLimits(int Fetch, int Concurrent, TimeSpan CacheTime);
