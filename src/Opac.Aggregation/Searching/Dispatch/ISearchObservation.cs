using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Follows one search. It is disposed when the search has ended, even if the caller left early.</summary>
internal interface ISearchObservation : IDisposable
{
    /// <summary>Is called just before an archive is asked, in the flow of execution that asks it.</summary>
    IArchiveObservation ArchiveStarted(Archive archive);

    /// <summary>Is called when every archive has answered or failed.</summary>
    /// <param name="result">A result with the archives' outcomes, but without records.</param>
    void Completed(SearchResult result);
}
