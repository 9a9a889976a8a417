using System.Data.Common;
using Dapper;

namespace Opac.Aggregation.Storage;

/// <summary>One of an installation's databases: a file of SQLite, or a schema in PostgreSQL. Thread-safe.</summary>
internal abstract class StoreDatabase : IDisposable
{
    /// <summary>Names the database in messages for administrators.</summary>
    public abstract string Name { get; }

    public abstract bool Exists { get; }

    /// <summary>What keeps the database from being created again once it is lost, or null if nothing does.</summary>
    public LossGuard? LossGuard { get; set; }

    /// <summary>
    /// Adds each value as a parameter, and returns the list of their names for a condition such as <c>id IN (…)</c>.
    /// Both SQLite and PostgreSQL accept the list, even when there are no values.
    /// </summary>
    public static string AddListParameters(IEnumerable<string> values, DynamicParameters parameters)
    {
        var placeholders = new List<string>();
        foreach (var value in values)
        {
            var name = $"listed{placeholders.Count}";
            parameters.Add(name, value);
            placeholders.Add("@" + name);
        }

        return placeholders.Count == 0 ? "NULL" : string.Join(", ", placeholders);
    }

    /// <summary>
    /// Opens a connection, after creating or migrating the database if that is needed. In PostgreSQL its statements
    /// have only seconds to answer, until <see cref="BeginWriting"/> is called.
    /// </summary>
    /// <exception cref="OpacException">A later release of Opac wrote the database.</exception>
    public abstract DbConnection Open();

    /// <summary>Opens a connection whose statements may take long, as those that go through a whole table do.</summary>
    /// <inheritdoc cref="Open" path="/exception"/>
    public virtual DbConnection OpenForLongWork() => Open();

    /// <summary>Returns the lock of that name among all who share this database. It is not acquired yet.</summary>
    public abstract ProcessLock GetLock(string name);

    /// <summary>
    /// Begins a transaction that no other writer overlaps, and whose statements may take long. The connection may get a
    /// new session for it, so temporary tables and settings have to be made afterwards.
    /// </summary>
    /// <param name="onWaiting">May be called once, if another writer has to finish first.</param>
    public abstract DbTransaction BeginWriting(
        DbConnection connection,
        Action onWaiting,
        CancellationToken cancellation
    );

    /// <summary>
    /// Begins a transaction that no other writer overlaps, for a few quick statements. It fails if another writer keeps
    /// it waiting for long.
    /// </summary>
    public virtual DbTransaction BeginBriefWriting(DbConnection connection) =>
        BeginWriting(connection, onWaiting: () => { }, CancellationToken.None);

    /// <summary>Writes a snapshot into an empty file of SQLite. The database may be in use meanwhile.</summary>
    public abstract void CopyTo(string path);

    /// <summary>
    /// Replaces the content by all that a file holds, in one transaction. The database may be in use meanwhile.
    /// </summary>
    public abstract void ReplaceWith(SqliteFile source);

    /// <summary>Deletes the database with all that it holds. It does nothing if there is none.</summary>
    public abstract void Delete();

    public abstract void Dispose();
}
