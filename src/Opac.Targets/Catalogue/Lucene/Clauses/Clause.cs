namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>
/// Finds and scores the hits of a part of a query in one segment, a window of documents at a time. Windows have to be
/// asked for in rising order. Where a clause could find nothing, there is null in its place.
/// </summary>
/// <remarks>
/// Lucene's own scorers pass each document through the whole tree of a query. Working on a window at a time keeps the
/// loops tight, and lets the forms of a word add up before they are scored.
/// </remarks>
internal abstract class Clause
{
    /// <summary>
    /// About how many documents of the whole snapshot it finds. The rarest part of an AND is read first.
    /// </summary>
    public abstract long Cost { get; }

    /// <summary>
    /// Adds the hits from document <paramref name="start"/> to before <paramref name="end"/> to an empty window.
    /// </summary>
    /// <param name="among">The only documents that may be found, or null for all.</param>
    public abstract void Find(int start, int end, HitWindow? among, HitWindow found);
}
