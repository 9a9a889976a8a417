using System.Data.Common;
using Npgsql;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>A PostgreSQL server.</summary>
internal sealed class PostgreSqlDialect(string connectionString) : SqlDialect
{
    // PostgreSQL keeps 32 compiled patterns, and compiles any further one again for each row. A word takes two.
    private static readonly PatternLimits Limits = new(MaxWords: 12, MaxSegments: 300, HasAlternatives: true);

    private readonly string validConnectionString = new NpgsqlConnectionStringBuilder(connectionString).ToString();
    private volatile bool knowsOnlyAscii;

    public override ITextMatching Matching =>
        new RegexMatching("{0} ~ {1}", escapeFormat: "\\u{0:X4}", Limits) { KnowsOnlyAscii = knowsOnlyAscii };

    // Compiling a search's statements just in time would take longer than running them.
    public override string BeginReadingStatement =>
        "START TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL jit = off";

    public override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new NpgsqlConnection(validConnectionString);
        await connection.OpenAsync(cancellation);

        // In other encodings, an escape in a regular expression is not a Unicode code point.
        var encoding = connection.PostgresParameters.GetValueOrDefault("server_encoding");
        knowsOnlyAscii = encoding is not ("UTF8" or "LATIN1");
        return connection;
    }

    /// <summary>As in PostgreSQL's SQL, a name is in lower case unless it is written in double quotes.</summary>
    public override string QuoteQualified(string name) =>
        string.Join('.', name.Split('.').Select(FoldCase).Select(Quote));

    public override ColumnKind GetColumnKind(string typeName)
    {
        if (typeName == "date")
        {
            return ColumnKind.Date;
        }

        if (typeName.StartsWith("timestamp", StringComparison.Ordinal) && !IsArray(typeName))
        {
            var lacksZone = typeName.Contains("without", StringComparison.Ordinal);
            return lacksZone ? ColumnKind.Date : ColumnKind.Instant;
        }

        return GetNumberOrTextKind(typeName);
    }

    public override string ConvertToText(string column, string typeName)
    {
        var value = GetColumnKind(typeName) switch
        {
            ColumnKind.Date => FormatDate(column),
            ColumnKind.Instant => $"to_char({column} AT TIME ZONE 'UTC', 'YYYY-MM-DD\"T\"HH24:MI:SS\"Z\"')",
            _ when IsArray(typeName) => $"array_to_string({column}, '|')",
            _ => $"CAST({column} AS text)",
        };
        return $"COALESCE({value}, '') COLLATE \"C\"";
    }

    public override string MatchFullText(
        FullTextIndex index,
        IReadOnlyList<string> columns,
        FullTextTerm term,
        SqlParameters parameters
    )
    {
        var wildcard = term.IsPrefix ? ":*" : "";
        var configuration = parameters.Add(index.Configuration);
        var words = parameters.Add(string.Join(" | ", term.Spellings.Select(word => word + wildcard)));
        var query = $"to_tsquery(CAST({configuration} AS regconfig), {words})";
        var vector = $"t.{QuoteQualified(index.Name!)}";

        // A stop word gives an empty query, which the index cannot answer.
        return $"(({vector} @@ {query} AND {vector} IS NOT NULL) OR numnode({query}) = 0)";
    }

    private static string FoldCase(string name) =>
        name is ['"', .. var exactName, '"'] ? exactName : name.ToLowerInvariant();

    private static bool IsArray(string typeName) => typeName.EndsWith(']');

    private static string FormatDate(string column)
    {
        var isMidnight = $"{column} = CAST({column} AS date)";
        return $"to_char({column}, CASE WHEN {isMidnight} THEN 'YYYY-MM-DD' ELSE 'YYYY-MM-DD\"T\"HH24:MI:SS' END)";
    }
}
