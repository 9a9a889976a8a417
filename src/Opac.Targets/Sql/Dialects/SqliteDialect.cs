using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>An SQLite file, which is opened read-only. Its regular expressions are run by .NET.</summary>
internal class SqliteDialect : SqlDialect
{
    // Each further pattern is another look at every text, and a larger one takes too long to compile.
    private static readonly PatternLimits Limits = new(MaxWords: 24, MaxSegments: 300, HasAlternatives: true);

    private readonly string readOnlyConnectionString;

    /// <param name="resolvePath">Gives the full path of a file that is named by a relative one.</param>
    public SqliteDialect(string connectionString, Func<string, string> resolvePath)
    {
        var builder = new SqliteConnectionStringBuilder(connectionString)
        {
            Mode = SqliteOpenMode.ReadOnly,

            // Without a pool, a file that an export has replaced is opened anew.
            Pooling = false,
        };
        if (!builder.DataSource.StartsWith("file:", StringComparison.Ordinal))
        {
            builder.DataSource = resolvePath(builder.DataSource);
        }

        readOnlyConnectionString = builder.ToString();
    }

    public override ITextMatching Matching { get; } =
        new RegexMatching("{0} REGEXP pattern_number({1})", escapeFormat: "\\u{0:X4}", Limits)
        {
            UsesLookbehind = true,
        };

    public override bool BlocksThread => true;

    public override string BeginReadingStatement => "BEGIN";

    public override Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(readOnlyConnectionString);
        connection.Open();

        // A long pattern takes more time to pass to a function than to match. SQLite asks for its number only once.
        var regexes = new RegexCache();
        connection.CreateFunction<string, int>("pattern_number", regexes.GetNumber, isDeterministic: true);
        connection.CreateFunction<int, string, bool>("regexp", regexes.IsMatch, isDeterministic: true);
        return Task.FromResult<DbConnection>(connection);
    }

    public override void Interrupt(DbConnection connection) =>
        SQLitePCL.raw.sqlite3_interrupt(((SqliteConnection)connection).Handle);

    // SQLite lets a column hold values of any type, whatever type it is declared with.
    public override ColumnKind GetColumnKind(string typeName) => ColumnKind.Text;

    public override string ConvertToText(string column, string typeName) =>
        $"COALESCE(CAST({column} AS TEXT), '') COLLATE BINARY";

    public override string MatchFullText(
        FullTextIndex index,
        IReadOnlyList<string> columns,
        FullTextTerm term,
        SqlParameters parameters
    )
    {
        var wildcard = term.IsPrefix ? "*" : "";
        var query = string.Join(" OR ", term.Spellings.Select(word => $"\"{word}\"{wildcard}"));
        return $"t.rowid IN (SELECT rowid FROM {QuoteQualified(index.Name!)}({parameters.Add(query)}))";
    }

    /// <summary>The regular expressions that one connection has used.</summary>
    private sealed class RegexCache
    {
        private readonly Dictionary<string, int> numbersByPattern = [];
        private readonly List<SelfCompilingRegex> regexes = [];

        public int GetNumber(string pattern)
        {
            if (numbersByPattern.TryAdd(pattern, regexes.Count))
            {
                regexes.Add(new SelfCompilingRegex(pattern));
            }

            return numbersByPattern[pattern];
        }

        public bool IsMatch(int number, string text) => regexes[number].IsMatch(text);
    }

    /// <summary>A regular expression that compiles itself once it has read enough text for that to pay.</summary>
    private sealed class SelfCompilingRegex(string pattern)
    {
        private const long CharactersBeforeCompiling = 200_000;

        // Even a match on an empty text costs time, which is counted as so many characters.
        private const int CharactersPerCall = 20;

        private Regex regex = new(pattern);
        private long charactersRead;

        public bool IsMatch(string text)
        {
            if (charactersRead < CharactersBeforeCompiling)
            {
                charactersRead += text.Length + CharactersPerCall;
                if (charactersRead >= CharactersBeforeCompiling)
                {
                    regex = new Regex(pattern, RegexOptions.Compiled);
                }
            }

            return regex.IsMatch(text);
        }
    }
}
