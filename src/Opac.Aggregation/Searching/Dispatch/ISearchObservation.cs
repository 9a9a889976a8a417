using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Follows one search. It is disposed when the search has ended, even if the caller left early.</summary>
internal interface ISearchObservation : IDisposable
{
    /// <summary>Is called just before an archive is asked, in the flow of execution that asks it.</summary>
    IArchiveObservation ArchiveStarted(Archive archive);

    /// <summary>Is called when every archive has answered or failed.</summary>
    /// <param name="result">
    /// The outcomes as the archives gave them, without records. It does not know of what happens later: a failure to
    /// load the page's records, or an expansion that was truncated.
    /// </param>
    void Completed(SearchResult result);
}
