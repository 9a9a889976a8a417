using System.Data.Common;
using Dapper;
using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>Moves every row between a file of SQLite and a schema in PostgreSQL that have had the same migrations.</summary>
internal static class TableCopy
{
    /// <summary>Backups leave out uploads, whose files are large and soon gone.</summary>
    private const string Tables = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT IN ('SchemaVersions', 'upload_parts') ORDER BY rowid";

    public static void ToSqlite(NpgsqlConnection source, DbConnection file)
    {
        using var transaction = file.BeginTransaction();
        using var statements = new RepeatedStatements(file);
        foreach (var table in file.Query<string>(Tables))
        {
            file.Execute($"DELETE FROM {table}");
            using var rows = source.ExecuteReader($"SELECT * FROM {table}");
            var values = new object[rows.FieldCount];
            var insert = $"INSERT INTO {table} VALUES ({string.Join(", ", values.Select((_, index) => $"@p{index}"))})";
            while (rows.Read())
            {
                rows.GetValues(values);
                statements.Write(insert, values);
            }
        }

        statements.Flush();
        transaction.Commit();
    }

    /// <summary>Within the caller's transaction. A table comes after those that it refers to.</summary>
    public static void ToPostgres(DbConnection file, NpgsqlConnection destination)
    {
        var tables = file.Query<string>(Tables).AsList();
        // Unlike TRUNCATE, this lets readers go on.
        tables.AsEnumerable().Reverse().ToList().ForEach(table => destination.Execute($"DELETE FROM {table}"));
        foreach (var table in tables)
        {
            using (var rows = file.ExecuteReader($"SELECT * FROM {table}"))
            using (var copy = destination.BeginBinaryImport($"COPY {table} FROM STDIN (FORMAT BINARY)"))
            {
                var isFlag = Enumerable.Range(0, rows.FieldCount).Select(column => rows.GetDataTypeName(column) == "BOOLEAN").ToArray();
                while (rows.Read())
                {
                    copy.WriteRow([.. isFlag.Select((flag, column) => flag ? rows.GetBoolean(column) : rows.GetValue(column))]);
                }

                copy.Complete();
            }

            if (file.ExecuteScalar<string>("SELECT sql FROM sqlite_schema WHERE name = @table", new { table })!.Contains("AUTOINCREMENT", StringComparison.Ordinal))
            {
                destination.Execute($"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}");
            }

            destination.Execute($"ANALYZE {table}");
        }
    }
}
