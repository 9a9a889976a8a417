using System.Data;
using System.Data.Common;
using Dapper;
using NodaTime;

namespace Opac.Aggregation.Storage;

/// <summary>What an installation stores besides catalogues, apart from them so that no import blocks it. Thread-safe.</summary>
/// <param name="name">Also starts the names of its migrations.</param>
/// <param name="isPersonal">Whether what is deleted must leave no trace in SQLite's file, which takes time.</param>
internal sealed class SiteDatabase(StoreLocation place, IClock clock, string name = "site", bool isPersonal = true) : IDisposable
{
    static SiteDatabase()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.AddTypeHandler(new Milliseconds());
    }

    public StoreLocation Location => place;

    public string Name => name;

    public StoreDatabase Store { get; } = place.Open(name, new Migrations(typeof(SiteDatabase).Assembly, name + "/"), isPrivate: true);

    public Instant Now => clock.GetCurrentInstant();

    /// <summary>Whether periodic work is due, which then holds for one node only.</summary>
    public bool Claim(string work, TimeSpan interval) => Execute(
        "INSERT INTO schedule VALUES (@work, @next) ON CONFLICT (name) DO UPDATE SET due_at = @next WHERE schedule.due_at <= @Now OR schedule.due_at > @next",
        new { work, Now, next = Now + Duration.FromTimeSpan(interval) }) > 0;

    public T Read<T>(Func<IDbConnection, T> read)
    {
        using var connection = Store.Open();
        return read(connection);
    }

    public List<T> List<T>(string sql, object? values = null) => Read(connection => connection.Query<T>(sql, values).AsList());

    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, object? values = null) => Write(connection => connection.Execute(sql, values));

    /// <summary>In one transaction, which no other writer overlaps. An exception undoes it.</summary>
    public T Write<T>(Func<DbConnection, T> write)
    {
        using var connection = Store.Open();
        if (!place.IsShared)
        {
            connection.Execute($"PRAGMA secure_delete = {isPersonal}");
        }

        using var transaction = Store.BeginWriting(connection, () => { }, CancellationToken.None);
        var result = write(connection);
        transaction.Commit();
        return result;
    }

    /// <inheritdoc cref="Write{T}"/>
    public void Write(Action<DbConnection> write) => Write(connection =>
    {
        write(connection);
        return 0;
    });

    public void Dispose() => Store.Dispose();

    private sealed class Milliseconds : SqlMapper.TypeHandler<Instant>
    {
        public override Instant Parse(object value) => Instant.FromUnixTimeMilliseconds((long)value);

        public override void SetValue(IDbDataParameter parameter, Instant value) => (parameter.DbType, parameter.Value) = (DbType.Int64, value.ToUnixTimeMilliseconds());
    }
}
