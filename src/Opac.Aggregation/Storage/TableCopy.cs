using System.Data;
using System.Data.Common;
using Dapper;
using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>
/// Copies every row between a file of SQLite and a schema in PostgreSQL that have had the same migrations.
/// </summary>
internal static class TableCopy
{
    // This lists the tables in the order of their creation, so each comes after those that it refers to. Backups leave
    // out uploads, whose files are large and soon gone.
    private const string SelectTableNames = """
        SELECT name FROM sqlite_schema
        WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT IN ('SchemaVersions', 'upload_parts')
        ORDER BY rowid
        """;

    /// <summary>Replaces the rows of the file by those in PostgreSQL, in one transaction.</summary>
    public static void ToSqlite(NpgsqlConnection source, DbConnection file)
    {
        using var transaction = file.BeginTransaction();
        using var statements = new RepeatedStatements(file);
        foreach (var table in file.Query<string>(SelectTableNames))
        {
            file.Execute($"DELETE FROM {table}");
            InsertRows(table, source, statements);
        }

        statements.Flush();
        transaction.Commit();
    }

    /// <summary>Replaces the rows in PostgreSQL by those of the file, within the caller's transaction.</summary>
    public static void ToPostgres(DbConnection file, NpgsqlConnection destination)
    {
        var tables = file.Query<string>(SelectTableNames).AsList();
        foreach (var table in Enumerable.Reverse(tables))
        {
            // Unlike TRUNCATE, DELETE lets readers go on.
            destination.Execute($"DELETE FROM {table}");
        }

        foreach (var table in tables)
        {
            ImportRows(table, file, destination);
            if (HasGeneratedIds(table, file))
            {
                // New rows have to be numbered after the copied ones.
                destination.Execute($"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}");
            }

            destination.Execute($"ANALYZE {table}");
        }
    }

    private static void InsertRows(string table, NpgsqlConnection source, RepeatedStatements destination)
    {
        using var rows = source.ExecuteReader($"SELECT * FROM {table}");
        var placeholders = Enumerable.Range(0, rows.FieldCount).Select(column => $"@p{column}");
        var insert = $"INSERT INTO {table} VALUES ({string.Join(", ", placeholders)})";
        var values = new object[rows.FieldCount];
        while (rows.Read())
        {
            rows.GetValues(values);
            destination.Write(insert, values);
        }
    }

    private static void ImportRows(string table, DbConnection file, NpgsqlConnection destination)
    {
        using var rows = file.ExecuteReader($"SELECT * FROM {table}");
        using var importer = destination.BeginBinaryImport($"COPY {table} FROM STDIN (FORMAT BINARY)");

        // SQLite returns a Boolean as a number, which PostgreSQL's binary format would not accept.
        var columns = Enumerable.Range(0, rows.FieldCount);
        var isBoolean = columns.Select(column => rows.GetDataTypeName(column) == "BOOLEAN").ToArray();
        while (rows.Read())
        {
            importer.WriteRow(ReadValues(rows, isBoolean));
        }

        importer.Complete();
    }

    private static object[] ReadValues(IDataRecord row, bool[] isBoolean)
    {
        var values = new object[isBoolean.Length];
        for (var column = 0; column < values.Length; column++)
        {
            values[column] = isBoolean[column] ? row.GetBoolean(column) : row.GetValue(column);
        }

        return values;
    }

    private static bool HasGeneratedIds(string table, DbConnection file)
    {
        var definition = file.ExecuteScalar<string>("SELECT sql FROM sqlite_schema WHERE name = @table", new { table });
        return definition!.Contains("AUTOINCREMENT", StringComparison.Ordinal);
    }
}
