using System.Data.Common;
using Npgsql;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

internal sealed class PostgreSqlDialect(string connectionString) : SqlDialect
{
    private readonly string settings = new NpgsqlConnectionStringBuilder(connectionString).ToString();
    private volatile bool knowsOnlyAscii;

    public override ITextMatching Matching => new RegexMatching((text, pattern) => $"{text} ~ {pattern}", "\\u{0:X4}") { KnowsOnlyAscii = knowsOnlyAscii };

    // Compiling a statement just in time takes longer than these take to run.
    public override string BeginReading => "START TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL jit = off";

    public override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new NpgsqlConnection(settings);
        await connection.OpenAsync(cancellation);

        // In other encodings, an escape in a regular expression is not a Unicode code point.
        knowsOnlyAscii = connection.PostgresParameters.GetValueOrDefault("server_encoding") is not ("UTF8" or "LATIN1");
        return connection;
    }

    /// <summary>As in SQL, a name is in lower case unless it is written in double quotes.</summary>
    public override string Table(string name) => string.Join('.', name.Split('.').Select(part => Quote(part is ['"', .. var exact, '"'] ? exact : part.ToLowerInvariant())));

    public override ColumnKind KindOf(string typeName) => typeName switch
    {
        "date" => ColumnKind.Date,
        _ when typeName.StartsWith("timestamp", StringComparison.Ordinal) && !typeName.EndsWith(']') =>
            typeName.Contains("without", StringComparison.Ordinal) ? ColumnKind.Date : ColumnKind.Instant,
        _ => NumberOrText(typeName),
    };

    public override string Text(string column, string typeName) => "COALESCE(" + KindOf(typeName) switch
    {
        ColumnKind.Date => $"to_char({column}, CASE WHEN {column} = CAST({column} AS date) THEN 'YYYY-MM-DD' ELSE 'YYYY-MM-DD\"T\"HH24:MI:SS' END)",
        ColumnKind.Instant => $"to_char({column} AT TIME ZONE 'UTC', 'YYYY-MM-DD\"T\"HH24:MI:SS\"Z\"')",
        _ when typeName.EndsWith(']') => $"array_to_string({column}, '|')",
        _ => $"CAST({column} AS text)",
    } + ", '') COLLATE \"C\"";

    public override string FullText(FullTextIndex index, IReadOnlyList<string> columns, IReadOnlyList<string> spellings, bool isPrefix, SqlValues values)
    {
        // A stop word gives an empty query, which the index cannot answer.
        var query = $"to_tsquery(CAST({values.Add(index.Configuration)} AS regconfig), {values.Add(string.Join(" | ", spellings.Select(word => isPrefix ? word + ":*" : word)))})";
        return $"((t.{Table(index.Index!)} @@ {query} AND t.{Table(index.Index!)} IS NOT NULL) OR numnode({query}) = 0)";
    }
}
