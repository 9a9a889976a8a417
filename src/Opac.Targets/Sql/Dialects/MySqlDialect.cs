using System.Data.Common;
using MySqlConnector;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>A MySQL or MariaDB server.</summary>
internal sealed class MySqlDialect(string connectionString) : SqlDialect
{
    // By default, a full-text index leaves out words of fewer than 3 letters with InnoDB, and fewer than 4 with MyISAM.
    private const int MinIndexedWordLength = 4;

    // By default, InnoDB leaves these longer words out of a full-text index too.
    private static readonly string[] StopWords =
    [
        "about",
        "from",
        "that",
        "this",
        "what",
        "when",
        "where",
        "will",
        "with",
    ];

    // MariaDB compiles a pattern to at most 64 KB, and a letter with all its accents takes several hundred bytes.
    private static readonly PatternLimits Limits = new(MaxWords: 24, MaxSegments: 80, HasAlternatives: true);

    private readonly string validConnectionString = new MySqlConnectionStringBuilder(connectionString).ToString();

    public override ITextMatching Matching { get; } =
        new RegexMatching("{0} REGEXP {1}", escapeFormat: "\\x{{{0:X}}}", Limits) { UsesLookbehind = true };

    public override string BeginReadingStatement => "START TRANSACTION READ ONLY";

    public override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new MySqlConnection(validConnectionString);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    public override string Quote(string name) => $"`{name.Replace("`", "``")}`";

    public override ColumnKind GetColumnKind(string typeName) =>
        typeName is "DATE" or "DATETIME" or "TIMESTAMP" ? ColumnKind.Date : GetNumberOrTextKind(typeName);

    public override string ConvertToText(string column, string typeName)
    {
        var value = GetColumnKind(typeName) == ColumnKind.Date ? FormatDate(column) : column;
        return $"COALESCE(CONVERT({value} USING utf8mb4), '') COLLATE utf8mb4_bin";
    }

    public override string MatchFullText(
        FullTextIndex index,
        IReadOnlyList<string> columns,
        FullTextTerm term,
        SqlParameters parameters
    )
    {
        if (term.Spellings.Any(MayBeUnindexed))
        {
            return Condition.True;
        }

        var wildcard = term.IsPrefix ? "*" : "";
        var query = string.Join(' ', term.Spellings.Select(word => word + wildcard));
        return $"MATCH({string.Join(", ", columns)}) AGAINST({parameters.Add(query)} IN BOOLEAN MODE)";
    }

    // A time of midnight is left out, and MySQL's zero date counts as no date.
    private static string FormatDate(string column)
    {
        var format = $"IF(TIME({column}) = '00:00:00', '%Y-%m-%d', '%Y-%m-%dT%H:%i:%s')";
        return $"NULLIF(DATE_FORMAT({column}, {format}), '0000-00-00')";
    }

    private static bool MayBeUnindexed(string word) =>
        word.Length < MinIndexedWordLength
        || StopWords.Any(stopWord => stopWord.StartsWith(word, StringComparison.OrdinalIgnoreCase));
}
