namespace Opac.Tests.Targets.Sql;

/// <summary>How one provider's full-text index is created, named in a target file, and seen to be used.</summary>
internal sealed record FullTextSetup(string CreateIndex, string Attribute, string ExpectedSql)
{
    /// <summary>Gives the set-up for the column "title" of a table "t".</summary>
    public static FullTextSetup For(string provider) =>
        provider switch
        {
            "sqlite" => new(
                CreateIndex: "CREATE VIRTUAL TABLE words USING fts5(title, content=t, content_rowid=id); "
                    + "INSERT INTO words(words) VALUES ('rebuild')",
                Attribute: "index='words'",
                ExpectedSql: "FROM \"words\"("
            ),
            "postgresql" => new(
                CreateIndex: "ALTER TABLE t ADD words tsvector "
                    + "GENERATED ALWAYS AS (to_tsvector('simple', title)) STORED; "
                    + "CREATE INDEX ON t USING gin (words)",
                Attribute: "index='words'",
                ExpectedSql: "@@"
            ),
            "mysql" => new(
                CreateIndex: "CREATE FULLTEXT INDEX words ON t (title)",
                Attribute: "",
                ExpectedSql: "MATCH("
            ),
            _ => throw new IgnoreException(
                "SQL Server fills its full-text index in the background, where that feature is installed at all."
            ),
        };
}
