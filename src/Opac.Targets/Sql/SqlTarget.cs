using System.Data.Common;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>The <c>sql</c> target: an archive's own tables or views, on one server.</summary>
internal sealed class SqlTarget(SqlDialect dialect, SqlSettings settings, string language, int fetchSize) : ISearchTarget
{
    private const long ShapeLastsMilliseconds = 5 * 60 * 1000;

    private volatile Tuple<TableShape, long>? known;

    public Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        Task<TargetHits> Run() => SqlSession.RunAsync(dialect, request, async session =>
        {
            var shape = known is var (recent, readAt) && Environment.TickCount64 - readAt < ShapeLastsMilliseconds ? recent : null;
            try
            {
                shape ??= (known = Tuple.Create(await TableShape.ReadAsync(settings, session), Environment.TickCount64)).Item1;
                return await new SqlSearch(shape, session, request, language, fetchSize).RunAsync();
            }
            catch (DbException)
            {
                // The table may have changed.
                known = null;
                throw;
            }
        }, cancellation);

        return dialect.Blocks ? Task.Factory.StartNew(Run, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap() : Run();
    }

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
        IdentifierSearch.FindAsync(this, settings.Mapping.Any(rule => rule.To == Element.Identifier), identifier, deadline, cancellation);

    public void Dispose()
    {
        // Connections belong to their client's pool.
    }
}
