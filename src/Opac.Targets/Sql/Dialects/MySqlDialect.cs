using System.Data.Common;
using MySqlConnector;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

internal sealed class MySqlDialect(string connectionString) : SqlDialect
{
    // By default, InnoDB leaves these out of a full-text index, as it does words of fewer than 3 letters; MyISAM, of fewer than 4.
    private const int ShortestIndexedWord = 4;
    private static readonly string[] StopWords = ["about", "from", "that", "this", "what", "when", "where", "will", "with"];

    private readonly string settings = new MySqlConnectionStringBuilder(connectionString).ToString();

    public override ITextMatching Matching { get; } = new RegexMatching((text, pattern) => $"{text} REGEXP {pattern}", "\\x{{{0:X}}}") { LooksBehind = true };

    public override string BeginReading => "START TRANSACTION READ ONLY";

    public override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new MySqlConnection(settings);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    public override string Quote(string name) => $"`{name.Replace("`", "``")}`";

    public override ColumnKind KindOf(string typeName) => typeName is "DATE" or "DATETIME" or "TIMESTAMP" ? ColumnKind.Date : NumberOrText(typeName);

    public override string Text(string column, string typeName)
    {
        var value = KindOf(typeName) == ColumnKind.Date ? $"NULLIF(DATE_FORMAT({column}, IF(TIME({column}) = '00:00:00', '%Y-%m-%d', '%Y-%m-%dT%H:%i:%s')), '0000-00-00')" : column;
        return $"COALESCE(CONVERT({value} USING utf8mb4), '') COLLATE utf8mb4_bin";
    }

    public override string FullText(FullTextIndex index, IReadOnlyList<string> columns, IReadOnlyList<string> spellings, bool isPrefix, SqlValues values) =>
        spellings.Any(word => word.Length < ShortestIndexedWord || StopWords.Any(stop => stop.StartsWith(word, StringComparison.OrdinalIgnoreCase)))
            ? Condition.True
            : $"MATCH({string.Join(", ", columns)}) AGAINST({values.Add(string.Join(' ', spellings.Select(word => isPrefix ? word + "*" : word)))} IN BOOLEAN MODE)";
}
