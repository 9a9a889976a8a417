using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Follows one search. It is disposed when the search has ended, also where the caller left before that.</summary>
internal interface ISearchObservation : IDisposable
{
    /// <summary>Called just before an archive is asked, in the flow of execution that asks it.</summary>
    IArchiveObservation ArchiveStarted(Archive archive);

    /// <summary>Every archive has answered or failed. The result has their outcomes, and no records.</summary>
    void Completed(SearchResult result);
}
