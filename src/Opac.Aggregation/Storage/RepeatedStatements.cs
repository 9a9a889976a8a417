using System.Data;
using System.Data.Common;

namespace Opac.Aggregation.Storage;

/// <summary>
/// Runs a few statements very many times in one transaction. Their parameters are @p0, @p1 and so on.
/// SQLite compiles each once. To PostgreSQL, where the round trip costs most, writes travel together just before the next read.
/// </summary>
internal sealed class RepeatedStatements(DbConnection connection) : IDisposable
{
    private readonly Dictionary<string, DbCommand> compiled = [];
    private readonly DbBatch? waiting = connection.CanCreateBatch ? connection.CreateBatch() : null;

    /// <summary>For any other statement, which thus sees all writes.</summary>
    public IDbConnection Connection
    {
        get
        {
            Flush();
            return connection;
        }
    }

    public object? Read(string sql, params object[] values)
    {
        Flush();
        return Command(sql, values).ExecuteScalar();
    }

    public void Write(string sql, params object[] values)
    {
        if (waiting is null)
        {
            Command(sql, values).ExecuteNonQuery();
            return;
        }

        var command = waiting.CreateBatchCommand();
        command.CommandText = sql;
        Bind(command.Parameters, command.CreateParameter, values);
        waiting.BatchCommands.Add(command);
    }

    /// <summary>Has to precede the commit.</summary>
    public void Flush()
    {
        if (waiting is { BatchCommands.Count: > 0 })
        {
            waiting.ExecuteNonQuery();
            waiting.BatchCommands.Clear();
        }
    }

    public void Dispose()
    {
        waiting?.Dispose();
        compiled.Values.ToList().ForEach(command => command.Dispose());
    }

    private static void Bind(DbParameterCollection parameters, Func<DbParameter> create, object[] values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            if (index == parameters.Count)
            {
                var parameter = create();
                parameter.ParameterName = $"@p{index}";
                parameters.Add(parameter);
            }

            parameters[index].Value = values[index];
        }
    }

    private DbCommand Command(string sql, object[] values)
    {
        if (!compiled.TryGetValue(sql, out var command))
        {
            (compiled[sql] = command = connection.CreateCommand()).CommandText = sql;
        }

        Bind(command.Parameters, command.CreateParameter, values);
        return command;
    }
}
