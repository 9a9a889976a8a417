namespace Opac.Targets.Sql.Conditions;

/// <summary>A <c>&lt;fulltext&gt;</c>: the database's own index.</summary>
/// <param name="Columns">The main table's columns that it covers.</param>
/// <param name="Index">PostgreSQL's tsvector column, or SQLite's FTS5 table.</param>
/// <param name="Configuration">PostgreSQL's text search configuration.</param>
internal sealed record FullTextIndex(string[] Columns, string? Index, string Configuration);
