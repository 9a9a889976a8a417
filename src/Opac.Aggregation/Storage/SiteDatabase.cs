using System.Data;
using System.Data.Common;
using Dapper;
using NodaTime;

namespace Opac.Aggregation.Storage;

/// <summary>
/// A database for what an installation stores besides catalogues. It is apart from them so that no import blocks it.
/// Thread-safe.
/// </summary>
/// <param name="name">The database's name, with which the names of its migrations start too.</param>
/// <param name="isPersonal">Whether what is deleted must leave no trace in SQLite's file, which takes time.</param>
internal sealed class SiteDatabase(StoreLocation location, IClock clock, string name = "site", bool isPersonal = true)
    : IDisposable
{
    static SiteDatabase()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.AddTypeHandler(new InstantHandler());
    }

    public StoreLocation Location => location;

    public string Name => name;

    public StoreDatabase Store { get; } =
        location.GetDatabase(name, new Migrations(typeof(SiteDatabase).Assembly, name + "/"), isPrivate: true);

    public Instant Now => clock.GetCurrentInstant();

    /// <summary>
    /// Returns whether periodic work is due, and if so schedules its next run. Of all the nodes that ask within one
    /// interval, only one gets true.
    /// </summary>
    public bool TryClaimDueWork(string work, TimeSpan interval)
    {
        // Work that is due more than an interval ahead is claimed too: the clock was set back, or the interval
        // shortened.
        const string Sql = """
            INSERT INTO schedule VALUES (@work, @next)
            ON CONFLICT (name) DO UPDATE SET due_at = @next
            WHERE schedule.due_at <= @Now OR schedule.due_at > @next
            """;
        var parameters = new
        {
            work,
            Now,
            next = Now + Duration.FromTimeSpan(interval),
        };
        return Execute(Sql, parameters) > 0;
    }

    /// <summary>Runs a function on an open connection, without a transaction.</summary>
    public T Read<T>(Func<IDbConnection, T> read)
    {
        using var connection = Store.Open();
        return read(connection);
    }

    /// <summary>Runs a query, and returns all of its rows.</summary>
    public List<T> List<T>(string sql, object? values = null) =>
        Read(connection => connection.Query<T>(sql, values).AsList());

    /// <summary>Runs a statement in a transaction of its own, and returns the number of rows that it changed.</summary>
    public int Execute(string sql, object? values = null) => Write(connection => connection.Execute(sql, values));

    /// <summary>
    /// Runs statements in a transaction of their own, without the lock that all nodes' writers share. They have to be
    /// right whatever others write meanwhile.
    /// </summary>
    public void WriteUnlocked(Action<DbConnection> write)
    {
        using var connection = OpenForWriting();
        using var transaction = connection.BeginTransaction();
        write(connection);
        transaction.Commit();
    }

    /// <summary>
    /// Runs a function in one transaction, which no other writer overlaps. An exception undoes it. In PostgreSQL it
    /// fails if a statement, or the wait for another writer, takes more than seconds.
    /// </summary>
    public T Write<T>(Func<DbConnection, T> write)
    {
        using var connection = OpenForWriting();
        using var transaction = Store.BeginBriefWriting(connection);
        var result = write(connection);
        transaction.Commit();
        return result;
    }

    /// <summary>Does what <see cref="Write{T}"/> does, for work that may take long or wait long.</summary>
    public T WriteLong<T>(Func<DbConnection, T> write)
    {
        using var connection = OpenForWriting();
        using var transaction = Store.BeginWriting(connection, onWaiting: () => { }, CancellationToken.None);
        var result = write(connection);
        transaction.Commit();
        return result;
    }

    /// <inheritdoc cref="Write{T}"/>
    public void Write(Action<DbConnection> write)
    {
        Write(connection =>
        {
            write(connection);
            return 0;
        });
    }

    /// <inheritdoc cref="WriteLong{T}"/>
    public void WriteLong(Action<DbConnection> write)
    {
        WriteLong(connection =>
        {
            write(connection);
            return 0;
        });
    }

    public void Dispose() => Store.Dispose();

    private DbConnection OpenForWriting()
    {
        var connection = Store.Open();
        try
        {
            if (!location.IsShared)
            {
                connection.Execute($"PRAGMA secure_delete = {isPersonal}");
            }

            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Stores an instant as its milliseconds since 1970.</summary>
    private sealed class InstantHandler : SqlMapper.TypeHandler<Instant>
    {
        public override Instant Parse(object value) => Instant.FromUnixTimeMilliseconds((long)value);

        public override void SetValue(IDbDataParameter parameter, Instant value)
        {
            parameter.DbType = DbType.Int64;
            parameter.Value = value.ToUnixTimeMilliseconds();
        }
    }
}
