using System.Data.Common;
using Microsoft.Data.SqlClient;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>SQL Server 2012 or later. It has no read-only transactions, but only SELECT is ever sent.</summary>
internal sealed class SqlServerDialect(string connectionString) : SqlDialect
{
    private const string Iso8601Style = "126";

    private readonly string validConnectionString = new SqlConnectionStringBuilder(connectionString).ToString();

    public override ITextMatching Matching { get; } = new LikeMatching(WriteLike);

    public override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqlConnection(validConnectionString);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    public override string Quote(string name) => $"[{name.Replace("]", "]]")}]";

    public override ColumnKind GetColumnKind(string typeName) =>
        typeName switch
        {
            "date" or "datetime" or "datetime2" or "smalldatetime" => ColumnKind.Date,
            "datetimeoffset" => ColumnKind.Instant,
            _ => GetNumberOrTextKind(typeName),
        };

    public override string ConvertToText(string column, string typeName)
    {
        var day = $"CONVERT(nvarchar(10), {column}, {Iso8601Style})";
        var dayAndTime = $"CONVERT(nvarchar(19), {column}, {Iso8601Style})";
        var value = GetColumnKind(typeName) switch
        {
            ColumnKind.Date => $"CASE WHEN {column} = CAST({column} AS date) THEN {day} ELSE {dayAndTime} END",
            ColumnKind.Instant => $"{dayAndTime} + DATENAME(tzoffset, {column})",
            _ => column,
        };
        return $"COALESCE(CAST({value} AS nvarchar(max)), N'') COLLATE Latin1_General_100_BIN2";
    }

    public override string Length(string text) => $"LEN({text})";

    public override string LimitRows(string offset, string count) =>
        $"OFFSET {offset} ROWS FETCH NEXT {count} ROWS ONLY";

    public override string MatchFullText(
        FullTextIndex index,
        IReadOnlyList<string> columns,
        FullTextTerm term,
        SqlParameters parameters
    )
    {
        var wildcard = term.IsPrefix ? "*" : "";
        var query = string.Join(" OR ", term.Spellings.Select(word => $"\"{word}{wildcard}\""));
        return $"CONTAINS(({string.Join(", ", columns)}), {parameters.Add(query)})";
    }

    private static string WriteLike(string text, string pattern, bool padded) =>
        padded ? $"(N' ' + {text} + N' ') LIKE {pattern}" : $"{text} LIKE {pattern}";
}
