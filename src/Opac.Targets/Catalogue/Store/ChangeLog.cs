using System.Data.Common;
using Dapper;
using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Reads a catalogue's store through one connection, and so also sees that connection's uncommitted import.
/// Every member runs a query, the properties too.
/// </summary>
internal sealed class ChangeLog(DbConnection connection)
{
    private const int PageLength = 1024;

    /// <summary>The mark of the latest import.</summary>
    public LogMark Head
    {
        get
        {
            const string Sql = "SELECT last_number AS Number, token FROM imports ORDER BY last_number DESC LIMIT 1";
            return connection.QuerySingleOrDefault<LogMark>(Sql) ?? LogMark.Start;
        }
    }

    public bool HasRecords => connection.ExecuteScalar<bool>("SELECT EXISTS (SELECT 1 FROM records)");

    /// <summary>Where the next harvest goes on, as JSON, or null before the first harvest.</summary>
    public string? HarvestState => connection.ExecuteScalar<string?>("SELECT state FROM harvest");

    /// <summary>The first raw rows of the latest import, as JSON, or null if it left none.</summary>
    public string? Sample => connection.ExecuteScalar<string?>("SELECT head FROM sample");

    /// <summary>The version of the source file that was loaded last, or null if none has been.</summary>
    public string? SourceVersion => connection.ExecuteScalar<string?>("SELECT version FROM source");

    /// <summary>The deletions that wait for an administrator, or null if there are none.</summary>
    public HeldDeletions? HeldDeletions => HeldDeletions.Read(connection);

    public long CountRecords() => connection.ExecuteScalar<long>("SELECT count(*) FROM records");

    /// <summary>Whether this store is at that mark, or once was.</summary>
    public bool ContainsMark(LogMark mark)
    {
        const string Sql = "SELECT count(*) FROM imports WHERE last_number = @Number AND token = @Token";
        return mark == LogMark.Start || connection.ExecuteScalar<bool>(Sql, mark);
    }

    /// <summary>Reads the latest change of each record that changed after a number, in the log's order.</summary>
    /// <remarks>It reads by pages, since PostgreSQL sends the whole of a result even to a reader who stops.</remarks>
    public IEnumerable<Change> ReadChangesAfter(long number)
    {
        using var command = connection.CreateCommand();
        var lastNumber = number;
        int rowCount;
        do
        {
            command.CommandText = SelectPageAfter(lastNumber);
            rowCount = 0;
            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                var change = ReadChange(rows);
                lastNumber = change.Number;
                rowCount++;
                yield return change;
            }
        } while (rowCount == PageLength);
    }

    /// <summary>
    /// Reads the <see cref="Change.ArrivalNumber"/> of each record that existed at a number, and has since changed or
    /// gone.
    /// </summary>
    public IEnumerable<long> ReadArrivalNumbersOfRecordsChangedAfter(long number)
    {
        const string Sql = "SELECT arrived FROM changes WHERE number > @number AND arrived <= @number";
        return connection.Query<long>(Sql, new { number }, buffered: false);
    }

    /// <summary>
    /// Counts the records that existed at a number, and have since changed or gone. It misses those whose version of
    /// that time has expired.
    /// </summary>
    public long CountRecordsChangedAfter(long number)
    {
        const string Sql = """
            SELECT count(*) FROM changes made
            WHERE number > @number AND replaces <= @number
              AND (SELECT length(body) FROM changes earlier WHERE earlier.number = made.replaces) IS NOT NULL
            """;
        return connection.ExecuteScalar<long>(Sql, new { number });
    }

    /// <summary>Finds the changes in a range that brought back a deleted record, or are part of an undo.</summary>
    public HashSet<long> FindReturns(long first, long last)
    {
        const string Sql = """
            SELECT number FROM changes made
            WHERE number BETWEEN @first AND @last AND replaces IS NOT NULL AND (
              (SELECT body IS NULL FROM changes earlier WHERE earlier.number = made.replaces)
              OR (SELECT undoes IS NOT NULL FROM change_sets WHERE last_change >= made.number
                  ORDER BY last_change LIMIT 1))
            """;
        return [.. connection.Query<long>(Sql, new { first, last })];
    }

    /// <summary>Returns a record's latest version, or null if it does not exist.</summary>
    public Record? FindRecord(string identifier)
    {
        const string Sql =
            "SELECT body FROM records JOIN changes USING (number) WHERE records.identifier = @identifier";
        var body = connection.ExecuteScalar<byte[]?>(Sql, new { identifier });
        return body is null ? null : RecordBody.Decode(identifier, body);
    }

    /// <summary>
    /// Loads the records as some changes left them, by the changes' numbers. A replaced version is missing from the
    /// result once it has expired, which is at the next change set at the earliest.
    /// </summary>
    public Dictionary<long, Record> LoadVersions(IEnumerable<long> numbers)
    {
        // SQL takes no empty list, and no change has the number 0.
        var numberList = string.Join(',', numbers.DefaultIfEmpty());
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT number, identifier, body FROM changes WHERE number IN ({numberList})";

        using var rows = command.ExecuteReader();
        var versions = new Dictionary<long, Record>();
        while (rows.Read())
        {
            var number = rows.GetInt64(0);
            var identifier = rows.GetString(1);
            var body = (byte[])rows.GetValue(2);
            versions[number] = RecordBody.Decode(identifier, body);
        }

        return versions;
    }

    private static string SelectPageAfter(long number) =>
        FormattableString.Invariant(
            $"""
            SELECT number, identifier, arrived, body FROM changes
            WHERE number > {number}
              AND NOT EXISTS (
                SELECT 1 FROM changes later WHERE later.replaces = changes.number AND later.replaces > {number})
            ORDER BY number LIMIT {PageLength}
            """
        );

    private static Change ReadChange(DbDataReader row)
    {
        var number = row.GetInt64(0);
        var identifier = row.GetString(1);
        var arrived = row.GetInt64(2);
        var body = row.IsDBNull(3) ? null : (byte[])row.GetValue(3);
        return new Change(number, identifier, arrived, body);
    }
}
