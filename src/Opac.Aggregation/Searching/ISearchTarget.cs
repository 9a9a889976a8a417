using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching;

/// <summary>One archive that can be searched. Called concurrently. An <see cref="OpacException"/>'s message is shown to researchers.</summary>
internal interface ISearchTarget : IDisposable
{
    /// <summary>The total, and the first <paramref name="count"/> hits in that order. Hits that tie always come in the same order.</summary>
    Task<Hits> SearchAsync(Query query, SortOrder sort, int count, CancellationToken cancellation);

    Task<Record?> FindAsync(string identifier, CancellationToken cancellation);
}

/// <summary>What the merger needs to place a record. Only the key of the requested order has to be set.</summary>
/// <param name="Handle">Whatever the target needs to load the record.</param>
/// <param name="Score">From 0 to 1, so that archives compare.</param>
/// <param name="Date">The date's sort key.</param>
/// <param name="Title">The title's sort key.</param>
internal readonly record struct Hit(long Handle, float Score = 0, long? Date = null, byte[]? Title = null);

/// <param name="Load">Fetches the records of some of the hits, in the order given. Only those on the page are asked for.</param>
internal sealed record Hits(long Total, IReadOnlyList<Hit> First, Func<IReadOnlyList<Hit>, CancellationToken, Task<IReadOnlyList<Record>>> Load);
