namespace Opac.Targets.Catalogue.Store;

/// <summary>The statements that an import runs for each record, in the way that is fastest on one kind of database. They belong to one transaction.</summary>
internal abstract class RecordRows : IDisposable
{
    protected const int HashBytes = 16;

    /// <summary>A hint that these are about to be asked for.</summary>
    public virtual void Expect(IEnumerable<string> identifiers)
    {
    }

    public abstract StoredRecord? Find(string identifier);

    /// <summary>Adds or replaces a record's row.</summary>
    public abstract void Set(string identifier, StoredRecord record);

    /// <param name="body">Null for a deletion.</param>
    public abstract void Log(long number, string identifier, long arrived, long? replaces, byte[]? body);

    /// <summary>Has to come before any other statement.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>Once the transaction has ended, either way.</summary>
    public abstract void Dispose();
}
