using System.Data.Common;
using Dapper;

namespace Opac.Aggregation.Storage;

/// <summary>One of an installation's databases: a file of SQLite, or a schema in PostgreSQL. Thread-safe.</summary>
internal abstract class StoreDatabase : IDisposable
{
    /// <summary>For administrators.</summary>
    public abstract string Name { get; }

    public abstract bool Exists { get; }

    /// <summary>Names its parameters, for a condition such as <c>id IN (…)</c> that both databases take.</summary>
    public static string Listed(IEnumerable<string> values, DynamicParameters parameters) => string.Join(", ", values.Select((value, index) =>
    {
        parameters.Add($"listed{index}", value);
        return $"@listed{index}";
    }).DefaultIfEmpty("NULL"));

    /// <summary>Creates or migrates the database first, where that is needed.</summary>
    /// <exception cref="OpacException">A later release wrote it.</exception>
    public abstract DbConnection Open();

    /// <summary>Among all who share this database.</summary>
    public abstract ProcessLock Lock(string name);

    /// <summary>Begins a transaction that no other writer overlaps.</summary>
    public abstract DbTransaction BeginWriting(DbConnection connection, Action waiting, CancellationToken cancellation);

    /// <summary>Writes it, as it is at one moment, into an empty file of SQLite. It may be in use.</summary>
    public abstract void CopyTo(string path);

    /// <summary>Takes over all that a file holds, in one transaction. It may be in use.</summary>
    public abstract void ReplaceWith(SqliteFile source);

    public abstract void Dispose();
}
