using System.Data.Common;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>One database server: how to connect to it, and how its SQL differs from that of others.</summary>
internal abstract class SqlDialect
{
    private static readonly string[] IntegerTypes =
    [
        "int",
        "integer",
        "smallint",
        "bigint",
        "tinyint",
        "mediumint",
        "year",
    ];

    public abstract ITextMatching Matching { get; }

    /// <summary>Whether the database's client blocks the calling thread, even in its asynchronous methods.</summary>
    public virtual bool BlocksThread => false;

    /// <summary>
    /// The statement that begins a transaction which cannot write and sees one state, or null where there is none.
    /// </summary>
    public virtual string? BeginReadingStatement => null;

    /// <summary>Reads a <c>&lt;connection&gt;</c>. After an error it gives a stand-in, so reading can go on.</summary>
    public static SqlDialect Read(ConfigNode node, TargetFile file)
    {
        var connectionString = node["string"] ?? "";
        var provider = node["provider"];
        try
        {
            return provider switch
            {
                "postgresql" => new PostgreSqlDialect(connectionString),
                "mysql" => new MySqlDialect(connectionString),
                "sqlserver" => new SqlServerDialect(connectionString),
                null => CreateStandIn(file),
                _ => new SqliteDialect(connectionString, file.Root.ResolvePath),
            };
        }
        catch (Exception exception) when (IsConnectionStringError(exception))
        {
            // The library's message is not shown, since it can repeat a part of a password that holds a semicolon.
            var message =
                $"'string' is no connection string for {provider}: a keyword is unknown or a value malformed.";
            node.ReportError(message, "string");
            return CreateStandIn(file);
        }
    }

    public abstract Task<DbConnection> OpenAsync(CancellationToken cancellation);

    /// <summary>Stops a running statement. Only a client that ignores cancellation needs this.</summary>
    public virtual void Interrupt(DbConnection connection) { }

    /// <summary>Quotes one identifier.</summary>
    public virtual string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>Quotes a name that may start with its schema.</summary>
    public virtual string QuoteQualified(string name) => string.Join('.', name.Split('.').Select(Quote));

    public abstract ColumnKind GetColumnKind(string typeName);

    /// <summary>
    /// Gives an expression for a column as text that is never NULL and compares by code point. Dates are in ISO 8601.
    /// Records are mapped from this very text, so conditions on it see what the mapping sees.
    /// </summary>
    public abstract string ConvertToText(string column, string typeName);

    /// <param name="start">The position of the first character, from 1.</param>
    public virtual string Substring(string text, int start, int length) =>
        FormattableString.Invariant($"SUBSTRING({text}, {start}, {length})");

    public virtual string Length(string text) => $"LENGTH({text})";

    /// <summary>Gives the clause that follows ORDER BY to select some of the rows.</summary>
    public virtual string LimitRows(string offset, string count) => $"LIMIT {count} OFFSET {offset}";

    /// <summary>Gives a predicate on the main table, "t", that looks a word up in its full-text index.</summary>
    /// <param name="columns">The index's columns, as SQL.</param>
    public abstract string MatchFullText(
        FullTextIndex index,
        IReadOnlyList<string> columns,
        FullTextTerm term,
        SqlParameters parameters
    );

    protected static ColumnKind GetNumberOrTextKind(string typeName)
    {
        var baseType = typeName.Split(' ', '(')[0].ToLowerInvariant();
        return IntegerTypes.Contains(baseType) ? ColumnKind.Number : ColumnKind.Text;
    }

    private static SqliteDialect CreateStandIn(TargetFile file) => new(connectionString: "", file.Root.ResolvePath);

    private static bool IsConnectionStringError(Exception exception) =>
        exception
            is ArgumentException
                or FormatException
                or InvalidOperationException
                or KeyNotFoundException
                or OverflowException;
}
