using System.Data;
using System.Data.Common;
using Dapper;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>One search's connection, inside a read-only transaction where the database has them.</summary>
internal sealed class SqlSession(
    SqlDialect dialect,
    DbConnection connection,
    TargetRequest request,
    CancellationToken cancellation
)
{
    public SqlDialect Dialect => dialect;

    /// <summary>Opens a session, does some work in it, and closes it.</summary>
    /// <exception cref="TargetException">The database cannot be reached, or refuses a statement.</exception>
    public static async Task<T> RunAsync<T>(
        SqlDialect dialect,
        TargetRequest request,
        Func<SqlSession, Task<T>> work,
        CancellationToken cancellation
    )
    {
        var isOpen = false;
        try
        {
            await using var connection = await dialect.OpenAsync(cancellation);
            await using var interruption = cancellation.Register(() => dialect.Interrupt(connection));
            isOpen = true;

            var session = new SqlSession(dialect, connection, request, cancellation);
            return await session.RunInTransactionAsync(work);
        }
        catch (Exception exception) when (!isOpen && !cancellation.IsCancellationRequested)
        {
            throw new TargetException($"Its database cannot be reached: {Describe(exception)}");
        }
        catch (Exception exception) when (IsDatabaseFailure(exception) && !cancellation.IsCancellationRequested)
        {
            throw new TargetException($"Its database reports: {Describe(exception)}");
        }
    }

    /// <summary>Reads the names and the types of the columns of a statement's result.</summary>
    public async Task<List<ResultColumn>> ReadColumnsAsync(string statement)
    {
        await using var reader = await connection.ExecuteReaderAsync(CreateCommand(statement, new SqlParameters()));
        var indexes = Enumerable.Range(0, reader.FieldCount);
        return [.. indexes.Select(index => new ResultColumn(reader.GetName(index), reader.GetDataTypeName(index)))];
    }

    public Task<long> CountAsync(string statement, SqlParameters parameters) =>
        connection.ExecuteScalarAsync<long>(CreateCommand(statement, parameters));

    /// <exception cref="TargetException">The rows are more than an answer may hold.</exception>
    public async Task<List<SqlRow>> ReadAllRowsAsync(string statement, SqlParameters parameters)
    {
        var result = await ReadFirstRowsAsync(statement, parameters, maxRows: int.MaxValue);
        if (!result.IsComplete)
        {
            throw TargetException.AnswerTooLarge();
        }

        return result.Rows;
    }

    /// <summary>Reads at most <paramref name="maxRows"/> rows, and no more text than an answer may hold.</summary>
    public async Task<FirstRows> ReadFirstRowsAsync(string statement, SqlParameters parameters, int maxRows)
    {
        var rows = new List<SqlRow>();
        var textLength = 0L;
        await foreach (var row in StreamRowsAsync(statement, parameters))
        {
            textLength += row.TextLength;
            if (rows.Count == maxRows || textLength > Limits.AnswerBytes)
            {
                return new FirstRows(rows, IsComplete: false);
            }

            rows.Add(row);
        }

        return new FirstRows(rows, IsComplete: true);
    }

    public async IAsyncEnumerable<SqlRow> StreamRowsAsync(string statement, SqlParameters parameters)
    {
        await using var reader = await connection.ExecuteReaderAsync(CreateCommand(statement, parameters));
        while (await reader.ReadAsync(cancellation))
        {
            var cells = new object[reader.FieldCount];
            reader.GetValues(cells);
            yield return new SqlRow(cells);
        }
    }

    private async Task<T> RunInTransactionAsync<T>(Func<SqlSession, Task<T>> work)
    {
        if (dialect.BeginReadingStatement is not { } begin)
        {
            return await work(this);
        }

        // After a failure no rollback is needed: each client resets a pooled connection, which ends its transaction.
        await ExecuteAsync(begin);
        var result = await work(this);
        await ExecuteAsync("ROLLBACK");
        return result;
    }

    private async Task ExecuteAsync(string statement)
    {
        var command = new CommandDefinition(statement, commandType: CommandType.Text, cancellationToken: cancellation);
        await connection.ExecuteAsync(command);
    }

    private CommandDefinition CreateCommand(string statement, SqlParameters parameters)
    {
        request.ReportSent($"{statement}");

        // The client's time-out is a little longer than the search's own, so that the latter comes first.
        var timeoutSeconds = (int)Math.Ceiling(request.Deadline.Timeout.TotalSeconds) + 1;

        // Dapper's cache would keep every statement's text for ever.
        return new CommandDefinition(
            statement,
            parameters.GetUsedBy(statement),
            commandTimeout: timeoutSeconds,
            flags: CommandFlags.NoCache,
            cancellationToken: cancellation
        );
    }

    private static bool IsDatabaseFailure(Exception exception) =>
        exception is DbException or IOException or TimeoutException;

    private static string Describe(Exception exception) =>
        exception.InnerException is { } cause ? $"{exception.Message} ({cause.Message})" : exception.Message;
}
