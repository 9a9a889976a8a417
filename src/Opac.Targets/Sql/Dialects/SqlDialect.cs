using System.Data.Common;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>One database server, and how its SQL differs.</summary>
internal abstract class SqlDialect
{
    public abstract ITextMatching Matching { get; }

    /// <summary>Whether its client blocks the calling thread.</summary>
    public virtual bool Blocks => false;

    /// <summary>Begins a transaction that cannot write and sees one state; null where there is no such statement.</summary>
    public virtual string? BeginReading => null;

    public static SqlDialect Read(ConfigNode node, TargetFile file)
    {
        var text = node["string"] ?? "";
        try
        {
            return node["provider"] switch
            {
                "postgresql" => new PostgreSqlDialect(text),
                "mysql" => new MySqlDialect(text),
                "sqlserver" => new SqlServerDialect(text),
                _ => new SqliteDialect(node["provider"] is null ? "" : text, file.Root.ResolvePath),
            };
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or InvalidOperationException or KeyNotFoundException or OverflowException)
        {
            // The library's message can repeat a part of a password that holds a semicolon.
            node.ReportError($"'string' is no connection string for {node["provider"]}: a keyword is unknown or a value malformed.", "string");
            return new SqliteDialect("", file.Root.ResolvePath);
        }
    }

    public abstract Task<DbConnection> OpenAsync(CancellationToken cancellation);

    /// <summary>Stops a running statement, for a client that ignores cancellation.</summary>
    public virtual void Interrupt(DbConnection connection)
    {
    }

    public virtual string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>A name that may start with its schema.</summary>
    public virtual string Table(string name) => string.Join('.', name.Split('.').Select(Quote));

    public abstract ColumnKind KindOf(string typeName);

    /// <summary>A column as text that is never NULL and compares by code point. Dates are ISO 8601. Records are mapped from this very text.</summary>
    public abstract string Text(string column, string typeName);

    public virtual string Substring(string text, int start, int length) => FormattableString.Invariant($"SUBSTRING({text}, {start}, {length})");

    /// <summary>Follows ORDER BY.</summary>
    public virtual string Window(string offset, string count) => $"LIMIT {count} OFFSET {offset}";

    /// <summary>A predicate on the main table, "t", that uses its full-text index.</summary>
    /// <param name="spellings">Of one word; any will do.</param>
    public abstract string FullText(FullTextIndex index, IReadOnlyList<string> columns, IReadOnlyList<string> spellings, bool isPrefix, SqlValues values);

    protected static ColumnKind NumberOrText(string typeName) =>
        typeName.Split(' ', '(')[0].ToLowerInvariant() is "int" or "integer" or "smallint" or "bigint" or "tinyint" or "mediumint" or "year" ? ColumnKind.Number : ColumnKind.Text;
}
