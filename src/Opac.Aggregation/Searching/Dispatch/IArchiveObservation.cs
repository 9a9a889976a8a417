using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Follows one archive's part in a search. It is disposed when that part has ended.</summary>
internal interface IArchiveObservation : IDisposable
{
    /// <summary>Is called for each request that the archive is sent.</summary>
    /// <param name="request">The request in the archive's own query language.</param>
    void RequestSent(string request);

    /// <summary>Is called when the archive has answered or failed.</summary>
    void Completed(TargetOutcome outcome);
}
