using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>One archive that answers any query with Opac's meaning. Called concurrently. An <see cref="OpacException"/>'s message is shown to researchers.</summary>
internal interface ISearchTarget : IDisposable
{
    Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation);

    Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation);
}
