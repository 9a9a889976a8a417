using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

internal class SqliteDialect : SqlDialect
{
    private readonly string settings;

    /// <param name="fullPath">Places a relative file.</param>
    public SqliteDialect(string connectionString, Func<string, string> fullPath)
    {
        // Unpooled, so that a file that an export has replaced is opened anew.
        var builder = new SqliteConnectionStringBuilder(connectionString) { Mode = SqliteOpenMode.ReadOnly, Pooling = false };
        builder.DataSource = builder.DataSource.StartsWith("file:", StringComparison.Ordinal) ? builder.DataSource : fullPath(builder.DataSource);
        settings = builder.ToString();
    }

    public override ITextMatching Matching { get; } = new RegexMatching((text, pattern) => $"{text} REGEXP {pattern}", "\\u{0:X4}") { LooksBehind = true };

    public override bool Blocks => true;

    public override string BeginReading => "BEGIN";

    public override Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var (connection, patterns) = (new SqliteConnection(settings), new Dictionary<string, Pattern>());
        connection.Open();
        connection.CreateFunction("regexp", (string pattern, string text) =>
            (patterns.GetValueOrDefault(pattern) ?? (patterns[pattern] = new Pattern(pattern))).IsMatch(text), isDeterministic: true);
        return Task.FromResult<DbConnection>(connection);
    }

    public override void Interrupt(DbConnection connection) => SQLitePCL.raw.sqlite3_interrupt(((SqliteConnection)connection).Handle);

    // A column's declared type binds nothing here.
    public override ColumnKind KindOf(string typeName) => ColumnKind.Text;

    public override string Text(string column, string typeName) => $"COALESCE(CAST({column} AS TEXT), '') COLLATE BINARY";

    public override string FullText(FullTextIndex index, IReadOnlyList<string> columns, IReadOnlyList<string> spellings, bool isPrefix, SqlValues values) =>
        $"t.rowid IN (SELECT rowid FROM {Table(index.Index!)}({values.Add(string.Join(" OR ", spellings.Select(word => $"\"{word}\"{(isPrefix ? "*" : "")}")))}))";

    /// <summary>Compiles itself once it has read enough text for that to pay.</summary>
    private sealed class Pattern(string pattern)
    {
        private const long CharactersBeforeCompiling = 200_000;

        private Regex regex = new(pattern);
        private long read;

        public bool IsMatch(string text)
        {
            if (read < CharactersBeforeCompiling && (read += text.Length + 20) >= CharactersBeforeCompiling)
            {
                regex = new Regex(pattern, RegexOptions.Compiled);
            }

            return regex.IsMatch(text);
        }
    }
}
