namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Is told of every search, for logs, traces and metrics. It is called concurrently.</summary>
internal interface ISearchObserver
{
    ISearchObservation SearchStarted(SearchRequest request);
}
