using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Answers any query for one archive, with the meaning that Opac gives the query. It is called concurrently. The
/// message of an <see cref="OpacException"/> that it throws is shown to researchers.
/// </summary>
internal interface ISearchTarget : IDisposable
{
    Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation);

    /// <summary>Fetches one record, or returns null if the archive has none with that identifier.</summary>
    Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation);
}
