namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Runs the statements that an import needs for each record, in the way that is fastest on one kind of database.
/// An instance belongs to one transaction.
/// </summary>
internal abstract class RecordRows : IDisposable
{
    /// <summary>The number of bytes of a stored <see cref="StoredRecord.Hash"/>.</summary>
    protected const int HashLength = 16;

    /// <summary>Hints that these records are about to be looked up, so that one query can fetch them all.</summary>
    public virtual void Prefetch(IEnumerable<string> identifiers) { }

    /// <summary>Returns a record's latest change, flushed or not, or null if it has never existed.</summary>
    public abstract StoredRecord? FindRecord(string identifier);

    /// <summary>Adds or replaces the row of a record that exists, and removes that of any other.</summary>
    public abstract void SetRecord(string identifier, StoredRecord? record);

    /// <summary>Appends a change to the log.</summary>
    /// <param name="replaces">The number of the record's previous change, or null if the record is new.</param>
    /// <param name="body">The encoded record, or null for a deletion.</param>
    public abstract void AddChange(long number, string identifier, long arrived, long? replaces, byte[]? body);

    /// <summary>Writes the rows that are held back. Call it before any other statement on the connection.</summary>
    public virtual void Flush() { }

    /// <summary>Call it once the transaction has been committed or rolled back.</summary>
    public abstract void Dispose();
}
