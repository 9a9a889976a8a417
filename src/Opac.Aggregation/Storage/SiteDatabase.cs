using System.Data;
using Dapper;
using NodaTime;

namespace Opac.Aggregation.Storage;

/// <summary>What an installation stores besides catalogues, in files of their own so that no import blocks them. Thread-safe.</summary>
/// <param name="scripts">Starts the names of its migrations.</param>
internal sealed class SiteDatabase(string dataFolder, IClock clock, string fileName = SiteDatabase.FileName, string scripts = "site/") : IDisposable
{
    public const string FileName = "site.db";

    static SiteDatabase()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.AddTypeHandler(new Milliseconds());
    }

    public SqliteFile File { get; } = new(Path.GetFullPath(Path.Combine(dataFolder, fileName)), typeof(SiteDatabase).Assembly, scripts) { IsPrivate = true };

    public Instant Now => clock.GetCurrentInstant();

    /// <summary>Among all who share this database.</summary>
    public FileLock Lock(string name) => new($"{File.Path}.{name}.lock");

    public T Read<T>(Func<IDbConnection, T> read)
    {
        using var connection = File.Open();
        return read(connection);
    }

    public List<T> List<T>(string sql, object? values = null) => Read(connection => connection.Query<T>(sql, values).AsList());

    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, object? values = null) => Write(connection => connection.Execute(sql, values));

    /// <summary>In one transaction, which no other writer overlaps. An exception undoes it.</summary>
    public T Write<T>(Func<IDbConnection, T> write)
    {
        using var connection = File.Open();
        connection.Execute("PRAGMA secure_delete = ON; BEGIN IMMEDIATE");
        try
        {
            var result = write(connection);
            connection.Execute("COMMIT");
            return result;
        }
        finally
        {
            // A full disk has rolled back already.
            if (SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0)
            {
                connection.Execute("ROLLBACK");
            }
        }
    }

    public void Dispose() => File.Dispose();

    private sealed class Milliseconds : SqlMapper.TypeHandler<Instant>
    {
        public override Instant Parse(object value) => Instant.FromUnixTimeMilliseconds((long)value);

        public override void SetValue(IDbDataParameter parameter, Instant value) => parameter.Value = value.ToUnixTimeMilliseconds();
    }
}
