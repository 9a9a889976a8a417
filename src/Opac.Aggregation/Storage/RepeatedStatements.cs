using System.Data;
using System.Data.Common;

namespace Opac.Aggregation.Storage;

/// <summary>
/// Runs a few statements very many times in one transaction. Their parameters are @p0, @p1 and so on. SQLite compiles
/// each statement once. For PostgreSQL, where the round trip costs most, writes are batched and sent just before the
/// next read.
/// </summary>
internal sealed class RepeatedStatements(DbConnection connection) : IDisposable
{
    private readonly Dictionary<string, DbCommand> commandBySql = [];

    // SQLite has no batches, so there this is null and each write runs at once.
    private readonly DbBatch? pendingWrites = connection.CanCreateBatch ? connection.CreateBatch() : null;

    /// <summary>
    /// The connection, for any other statement. Getting it sends the pending writes, so that those are seen.
    /// </summary>
    public IDbConnection Connection
    {
        get
        {
            Flush();
            return connection;
        }
    }

    /// <summary>
    /// Runs a query after all earlier writes, and returns its first value, or null if it has no rows.
    /// </summary>
    public object? Read(string sql, params object[] values)
    {
        Flush();
        return PrepareCommand(sql, values).ExecuteScalar();
    }

    /// <summary>Runs a statement, at the latest by the next <see cref="Read"/> or <see cref="Flush"/>.</summary>
    public void Write(string sql, params object[] values)
    {
        if (pendingWrites is null)
        {
            PrepareCommand(sql, values).ExecuteNonQuery();
            return;
        }

        var command = pendingWrites.CreateBatchCommand();
        command.CommandText = sql;
        BindValues(command.Parameters, command.CreateParameter, values);
        pendingWrites.BatchCommands.Add(command);
    }

    /// <summary>Sends the pending writes. The caller has to do this before it commits.</summary>
    public void Flush()
    {
        if (pendingWrites is { BatchCommands.Count: > 0 })
        {
            pendingWrites.ExecuteNonQuery();
            pendingWrites.BatchCommands.Clear();
        }
    }

    public void Dispose()
    {
        pendingWrites?.Dispose();
        foreach (var command in commandBySql.Values)
        {
            command.Dispose();
        }
    }

    private DbCommand PrepareCommand(string sql, object[] values)
    {
        if (!commandBySql.TryGetValue(sql, out var command))
        {
            command = connection.CreateCommand();
            command.CommandText = sql;
            commandBySql[sql] = command;
        }

        BindValues(command.Parameters, command.CreateParameter, values);
        return command;
    }

    // A command that has run before has its parameters already, and only their values change.
    private static void BindValues(DbParameterCollection parameters, Func<DbParameter> createParameter, object[] values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            if (index == parameters.Count)
            {
                var parameter = createParameter();
                parameter.ParameterName = $"@p{index}";
                parameters.Add(parameter);
            }

            parameters[index].Value = values[index];
        }
    }
}
