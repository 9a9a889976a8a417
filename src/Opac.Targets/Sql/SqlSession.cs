using System.Data;
using System.Data.Common;
using Dapper;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>One search's connection, inside a read-only transaction where the database has them.</summary>
internal sealed class SqlSession(SqlDialect dialect, DbConnection connection, TargetRequest request, CancellationToken cancellation)
{
    public SqlDialect Dialect => dialect;

    /// <exception cref="TargetException">The database cannot be reached, or refuses a statement.</exception>
    public static async Task<T> RunAsync<T>(SqlDialect dialect, TargetRequest request, Func<SqlSession, Task<T>> work, CancellationToken cancellation)
    {
        var isOpen = false;
        try
        {
            await using var connection = await dialect.OpenAsync(cancellation);
            await using var stop = cancellation.Register(() => dialect.Interrupt(connection));
            isOpen = true;

            // Each client resets a pooled connection, which ends the transaction after a fault.
            var session = new SqlSession(dialect, connection, request, cancellation);
            await session.ExecuteAsync(dialect.BeginReading);
            var result = await work(session);
            await session.ExecuteAsync(dialect.BeginReading is null ? null : "ROLLBACK");
            return result;
        }
        catch (Exception fault) when ((fault is DbException or IOException or TimeoutException || !isOpen) && !cancellation.IsCancellationRequested)
        {
            throw new TargetException($"Its database {(isOpen ? "reports" : "cannot be reached")}: {fault.Message}{(fault.InnerException is { } cause ? $" ({cause.Message})" : "")}");
        }
    }

    public async Task<List<(string Name, string Type)>> ColumnsAsync(string statement)
    {
        await using var reader = await connection.ExecuteReaderAsync(Command(statement, new SqlValues()));
        return [.. Enumerable.Range(0, reader.FieldCount).Select(index => (reader.GetName(index), reader.GetDataTypeName(index)))];
    }

    public Task<long> CountAsync(string statement, SqlValues values) => connection.ExecuteScalarAsync<long>(Command(statement, values));

    /// <exception cref="TargetException">They are more than an answer may hold.</exception>
    public async Task<List<SqlRow>> RowsAsync(string statement, SqlValues values) =>
        await FirstRowsAsync(statement, values, int.MaxValue) is (var rows, IsAll: true) ? rows : throw TargetException.AnswerTooLarge();

    /// <summary>At most so many rows, and no more than an answer may hold.</summary>
    public async Task<(List<SqlRow> Rows, bool IsAll)> FirstRowsAsync(string statement, SqlValues values, int most)
    {
        var (rows, characters) = (new List<SqlRow>(), 0L);
        await foreach (var row in StreamAsync(statement, values))
        {
            characters += row.Characters;
            if (rows.Count == most || characters > Limits.AnswerBytes)
            {
                return (rows, false);
            }

            rows.Add(row);
        }

        return (rows, true);
    }

    public async IAsyncEnumerable<SqlRow> StreamAsync(string statement, SqlValues values)
    {
        await using var reader = await connection.ExecuteReaderAsync(Command(statement, values));
        while (await reader.ReadAsync(cancellation))
        {
            var cells = new object[reader.FieldCount];
            reader.GetValues(cells);
            yield return new SqlRow(cells);
        }
    }

    private Task ExecuteAsync(string? statement) =>
        statement is null ? Task.CompletedTask : connection.ExecuteAsync(new CommandDefinition(statement, commandType: CommandType.Text, cancellationToken: cancellation));

    // Uncached, since Dapper would keep every statement's text for ever.
    private CommandDefinition Command(string statement, SqlValues values)
    {
        request.ReportSent($"{statement}");
        var seconds = (int)Math.Ceiling(request.Deadline.Timeout.TotalSeconds) + 1;
        return new CommandDefinition(statement, values.For(statement), commandTimeout: seconds, flags: CommandFlags.NoCache, cancellationToken: cancellation);
    }
}
