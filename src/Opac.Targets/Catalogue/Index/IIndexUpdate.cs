namespace Opac.Targets.Catalogue.Index;

/// <summary>
/// A prepared step of an index along the change log. Searches see none of it before <see cref="Commit"/>, and
/// disposing it without a commit discards it.
/// </summary>
internal interface IIndexUpdate : IDisposable
{
    /// <summary>
    /// Makes the changes and the new mark durable and visible, all at once. It is called only after the store has
    /// committed those changes, so an index may be behind the log, but is never ahead of it.
    /// </summary>
    /// <exception cref="IOException">The update has not taken effect, and a later one can make up for it.</exception>
    void Commit();
}
