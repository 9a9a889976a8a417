using Lucene.Net.Index;
using Opac.Aggregation.Searching.Sharing;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>
/// Something that all searches of a snapshot share, and that takes a while to work out on first use. That happens on
/// a thread of its own: it goes on when the client who caused it leaves, and those who wait for it hold no place in
/// the <see cref="WorkScheduler"/>. It is thread-safe.
/// </summary>
/// <param name="reader">What the table is read from. It stays open until that is done.</param>
internal sealed class SnapshotTable<T>(IndexReader reader, Func<T> build)
{
    private readonly Lazy<Task<T>> building = new(() => StartBuilding(reader, build));

    public bool IsReady => building.IsValueCreated && building.Value.IsCompletedSuccessfully;

    /// <exception cref="TableNotReadyException">The table is being built.</exception>
    public T Value
    {
        get
        {
            if (!IsReady)
            {
                throw new TableNotReadyException(building.Value);
            }

            return building.Value.Result;
        }
    }

    private static Task<T> StartBuilding(IndexReader reader, Func<T> build)
    {
        reader.IncRef();
        return Task.Factory.StartNew(
            BuildAndRelease,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        T BuildAndRelease()
        {
            try
            {
                return build();
            }
            finally
            {
                reader.DecRef();
            }
        }
    }
}
