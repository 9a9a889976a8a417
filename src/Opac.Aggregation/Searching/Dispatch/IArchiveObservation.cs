using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Follows one archive's part in a search.</summary>
internal interface IArchiveObservation : IDisposable
{
    /// <param name="request">What the archive was sent, in its own query language.</param>
    void Sent(string request);

    void Completed(TargetOutcome outcome);
}
