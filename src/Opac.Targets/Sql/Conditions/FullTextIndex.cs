namespace Opac.Targets.Sql.Conditions;

/// <summary>A <c>&lt;fulltext&gt;</c> element, which describes the database's own full-text index.</summary>
/// <param name="Columns">The main table's columns that the index covers.</param>
/// <param name="Name">PostgreSQL's tsvector column, or SQLite's FTS5 table. Other databases need no name.</param>
/// <param name="Configuration">PostgreSQL's text search configuration.</param>
internal sealed record FullTextIndex(string[] Columns, string? Name, string Configuration);
