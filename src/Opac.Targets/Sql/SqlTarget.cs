using System.Data.Common;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>The <c>sql</c> target, which searches an archive's own tables or views on one server.</summary>
internal sealed class SqlTarget(SqlDialect dialect, SqlSettings settings, string language, int fetchSize)
    : ISearchTarget
{
    private const long ShapeLifetimeMilliseconds = 5 * TimeSpan.MillisecondsPerMinute;

    private volatile CachedShape? cachedShape;

    public Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        Task<TargetHits> Run() =>
            SqlSession.RunAsync(dialect, request, session => SearchInSessionAsync(session, request), cancellation);

        if (!dialect.BlocksThread)
        {
            return Run();
        }

        // A client that blocks gets a thread of its own, so that it holds up neither the caller nor the thread pool.
        var thread = Task.Factory.StartNew(Run, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return thread.Unwrap();
    }

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        var mapsIdentifier = settings.Mapping.Any(rule => rule.To == Element.Identifier);
        return IdentifierSearch.FindAsync(this, mapsIdentifier, identifier, deadline, cancellation);
    }

    public void Dispose()
    {
        // Connections belong to their client's pool.
    }

    private async Task<TargetHits> SearchInSessionAsync(SqlSession session, TargetRequest request)
    {
        try
        {
            var shape = await GetShapeAsync(session);
            var runningTimes = await RunningTimeValues.ReadAsync(shape, session, request.Query);
            return await new SqlSearch(shape, session, request, language, fetchSize, runningTimes).RunAsync();
        }
        catch (DbException)
        {
            // The table may have changed.
            cachedShape = null;
            throw;
        }
    }

    private async Task<TableShape> GetShapeAsync(SqlSession session)
    {
        if (cachedShape is { } cached && Environment.TickCount64 - cached.ReadAt < ShapeLifetimeMilliseconds)
        {
            return cached.Shape;
        }

        var shape = await TableShape.ReadAsync(settings, session);
        cachedShape = new CachedShape(shape, Environment.TickCount64);
        return shape;
    }

    /// <param name="ReadAt">When the shape was read, by <see cref="Environment.TickCount64"/>.</param>
    private sealed record CachedShape(TableShape Shape, long ReadAt);
}
