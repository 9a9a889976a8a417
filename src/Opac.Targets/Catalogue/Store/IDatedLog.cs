using NodaTime;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// A catalogue's change log by the clock, as a harvester reads it. It is for one short task on one thread. A failure
/// of the store comes as the store's own exception, whose message is not for researchers.
/// </summary>
/// <remarks>
/// An import gets its time only after its commit, and until then counts as happening now. So a harvester who did not
/// see an import has looked at an earlier time than that import will ever have.
/// </remarks>
internal interface IDatedLog : IDisposable
{
    /// <summary>The mark of the latest import.</summary>
    LogMark Head { get; }

    /// <summary>Whether the log is at that mark, or once was. A restore can take marks away.</summary>
    bool HasPassed(LogMark mark);

    /// <summary>Returns the time of the first import, or null if there has been none.</summary>
    Instant? FindEarliestTime();

    /// <summary>Returns the number of the last change that was made before a time, or 0 if none was.</summary>
    long FindLastNumberBefore(Instant time);

    /// <summary>Returns the random token of the import that made a change, or an empty text if none did.</summary>
    string FindImportToken(long number);

    /// <summary>Returns a record's latest change, which may be its deletion, or null if it never existed.</summary>
    DatedChange? FindLatestChange(string identifier);

    /// <summary>
    /// Reads the records' latest changes whose numbers are above <paramref name="after"/> and at most
    /// <paramref name="last"/>, lazily and in the log's order. No other member may be used until the reading ends.
    /// </summary>
    IEnumerable<DatedChange> ReadChanges(long after, long last, int count);
}
