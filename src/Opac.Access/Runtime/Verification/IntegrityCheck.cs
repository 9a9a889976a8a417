using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using Opac.Aggregation.Text;
using SQLitePCL;

namespace Opac.Access.Runtime.Verification;

/// <summary>Has the database itself check its pages.</summary>
internal sealed class IntegrityCheck : IStoreCheck
{
    private const int MaxReportLength = 200;

    public string Run(DbConnection store, CancellationToken cancellation) =>
        store is SqliteConnection file ? CheckFile(file, cancellation) : ReadAllTables(store, cancellation);

    private static string CheckFile(SqliteConnection file, CancellationToken cancellation)
    {
        using var interruption = cancellation.Register(() => raw.sqlite3_interrupt(file.Handle));
        var report = file.ExecuteScalar<string>("PRAGMA integrity_check(1)")!;
        if (report != "ok")
        {
            // The first line only names the database, as "main".
            var firstDamage = CleanText.Excerpt(report.Split('\n')[^1], MaxReportLength);
            throw new InvalidDataException($"It fails SQLite's integrity check ({firstDamage}).");
        }

        return "It passes SQLite's integrity check.";
    }

    // PostgreSQL checks each page that it reads, and has no other check without an extension.
    private static string ReadAllTables(DbConnection schema, CancellationToken cancellation)
    {
        const string SelectTables = "SELECT quote_ident(tablename) FROM pg_tables WHERE schemaname = current_schema()";
        var tables = schema.Query<string>(SelectTables).AsList();
        foreach (var table in tables)
        {
            cancellation.ThrowIfCancellationRequested();
            schema.Execute($"SELECT count(whole.*) FROM {table} whole");
        }

        return $"PostgreSQL can read all of its {Plural.Of(tables.Count, "table")}.";
    }
}
