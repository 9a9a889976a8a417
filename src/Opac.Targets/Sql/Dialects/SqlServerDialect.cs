using System.Data.Common;
using Microsoft.Data.SqlClient;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>For SQL Server 2012 and later. It has no read-only transactions; only SELECT is ever sent.</summary>
internal sealed class SqlServerDialect(string connectionString) : SqlDialect
{
    private readonly string settings = new SqlConnectionStringBuilder(connectionString).ToString();

    public override ITextMatching Matching { get; } = new LikeMatching((text, pattern, padded) => $"{(padded ? $"(N' ' + {text} + N' ')" : text)} LIKE {pattern}");

    public override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqlConnection(settings);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    public override string Quote(string name) => $"[{name.Replace("]", "]]")}]";

    public override ColumnKind KindOf(string typeName) => typeName switch
    {
        "date" or "datetime" or "datetime2" or "smalldatetime" => ColumnKind.Date,
        "datetimeoffset" => ColumnKind.Instant,
        _ => NumberOrText(typeName),
    };

    // Style 126 is ISO 8601.
    public override string Text(string column, string typeName) => "COALESCE(CAST(" + KindOf(typeName) switch
    {
        ColumnKind.Date => $"CASE WHEN {column} = CAST({column} AS date) THEN CONVERT(nvarchar(10), {column}, 126) ELSE CONVERT(nvarchar(19), {column}, 126) END",
        ColumnKind.Instant => $"CONVERT(nvarchar(19), {column}, 126) + DATENAME(tzoffset, {column})",
        _ => column,
    } + " AS nvarchar(max)), N'') COLLATE Latin1_General_100_BIN2";

    public override string Window(string offset, string count) => $"OFFSET {offset} ROWS FETCH NEXT {count} ROWS ONLY";

    public override string FullText(FullTextIndex index, IReadOnlyList<string> columns, IReadOnlyList<string> spellings, bool isPrefix, SqlValues values) =>
        $"CONTAINS(({string.Join(", ", columns)}), {values.Add(string.Join(" OR ", spellings.Select(word => $"\"{word}{(isPrefix ? "*" : "")}\"")))})";
}
