using System.Globalization;

namespace Opac.Tests.Targets.Sql;

/// <summary>Each table has 300 rows of filler that match too, so that the database has to count, and cannot leave it all to the Matcher.</summary>
[TestFixtureSource(typeof(Databases), nameof(Databases.Providers))]
internal sealed class SqlTests(string provider) : WorkspaceTest
{
    [Test]
    public void Word_rules_hold_whatever_the_collation([Values(0, 1)] int variant)
    {
        var options = (provider, variant) switch
        {
            ("postgresql", 0) => "TEMPLATE template0 ENCODING 'LATIN1'",
            ("postgresql", _) => "TEMPLATE template0 ENCODING 'SQL_ASCII'",
            ("mysql", 0) => "CHARACTER SET latin1 COLLATE latin1_german2_ci",
            ("mysql", _) => "CHARACTER SET utf8mb4 COLLATE utf8mb4_bin",
            ("sqlserver", _) => variant == 0 ? "COLLATE German_PhoneBook_CI_AI" : "COLLATE Latin1_General_CS_AS",
            _ => "",
        };
        Titles(Databases.Create(provider, Site, options), "Große Straße in Köln", "TÉLÉ matin", "pot", "Pöt", "100%_sure");

        Assert.That(Others("strasse koeln"), Is.EqualTo("1"));
        Assert.That(Others("tele"), Is.EqualTo("2"));
        Assert.That(Others("poet"), Is.EqualTo("4"));
        Assert.That(Others("\"100 sure\""), Is.EqualTo("5"));
        Assert.That(Others("mat OR stra OR oln"), Is.Empty);
    }

    [Test]
    public void Decomposed_accents_and_ligatures_are_found()
    {
        Titles(Databases.Create(provider, Site), "Te\u0301le\u0301 in Ko\u0308ln", "Cœur ﬁnal", "Pro\u00ADgramm");

        Assert.That(Others("télé koeln"), Is.EqualTo("1"));
        Assert.That(Others("\"coeur final\""), Is.EqualTo("2"));
        Assert.That(Others("programm"), Is.EqualTo("3"));
    }

    [Test]
    public void Typed_dates_are_compared_sorted_and_paged_by_the_database()
    {
        var database = Databases.Create(provider, Site).Run("CREATE TABLE t (id int PRIMARY KEY, aired date)");
        string Day(int id) => new DateOnly(1969, 1, 1).AddDays(id * 7 % 1000).ToString("O", CultureInfo.InvariantCulture);
        database.Run("INSERT INTO t VALUES " + string.Join(", ", Enumerable.Range(0, 1000).Select(id => $"({id}, {(id == 0 ? "NULL" : $"'{Day(id)}'")})")));
        Site.Target("db", database.Element + "<table name='t'/><limits fetch='50'/>" + Workspace.Mapping("identifier=ID", "date.issued=aired"), "sql");

        var result = Site.Search("1969 OR date:1970-02..1970-12", "--sort", "-date", "--offset", "330", "--limit", "6", "--explain");

        Assert.That((result.Column("status", "targets")[0], result.Column("total", "targets")[0]), Is.EqualTo(("ok", "698")));
        Assert.That(result["records"].AsArray().Select(record => record["fields"]["date.issued"][0].ToString()),
            Is.EqualTo("1970-02-04 1970-02-03 1970-02-02 1970-02-01 1969-12-31 1969-12-30".Split(' ')));
        Assert.That(result["targets"][0]["explanation"].ToJsonString().Contains("Here: sorted", StringComparison.Ordinal), Is.EqualTo(provider == "sqlite"));
        Assert.That(Site.Find("*", "--sort", "date", "--offset", "999"), Is.EqualTo(new[] { "0" }));
    }

    [TestCase("<field to='type' from='v'><map from='DOC' to='Documentary'/></field>", "doc", "documentary", "doc")]
    [TestCase("<field to='language' from='v'/>", "de", "language:deu", "language:fr")]
    [TestCase("<field to='type' from='v' default='Unknown'/>", "", "type:unknown", "type:known")]
    [TestCase("<field to='subject' from='v' entities='true'/>", "caf&eacute;", "cafe", "eacute")]
    [TestCase("<field to='subject' from='v' split='-'/>", "civil-war", "war", "civil-war")]
    [TestCase("<field to='source' from='v' pattern='tape(\\d+)'/>", "tape12", "source:12", "tape12")]
    [TestCase("<field to='creator' from='v' pattern='(.+), (.+)' replace='$2 $1'/>", "Quill, Ada", "\"ada quill\"", "\"quill ada\"")]
    [TestCase("<field to='source'><part from='v'/><part from='title'/></field>", "reel", "source:\"reel one\"", "source:\"one reel\"")]
    [TestCase("<field to='date' from='v'/>", "21. Juli 1969", "date:1969-07 07", "juli")]
    [TestCase("<field to='date' from='v' timezone='Europe/Paris'/>", "1969-12-31T23:30:00Z", "date:1970", "date:1969")]
    [TestCase("<field to='publisher' value='Example Radio'/>", "", "publisher:example one", "publisher:other")]
    public void The_mapped_value_counts_and_not_the_stored_one(string field, string stored, string finds, string misses)
    {
        var database = Databases.Create(provider, Site);
        database.Run($"CREATE TABLE t (id int PRIMARY KEY, title {database.Text}, v {database.Text})")
            .Run("INSERT INTO t VALUES (@id, @title, @v)", Enumerable.Range(1, 301).Select(id => new { id, title = id == 1 ? "one" : "filler", v = id == 1 ? stored : "x" }));
        Site.Target("db", database.Element + "<table name='t'/>" + Workspace.Mapping("identifier=id", "title=title", field), "sql");

        Assert.That((Others(finds), Others(misses)), Is.EqualTo(("1", "")));
    }

    [Test]
    public void A_child_table_keeps_each_name_with_its_role()
    {
        var database = Databases.Create(provider, Site).Run("CREATE TABLE t (pk int, code varchar(9))")
            .Run("CREATE TABLE credits (t int, given varchar(9), family varchar(9), job varchar(9))")
            .Run("INSERT INTO t VALUES (1, 'T1'), (2, 'T2')").Run("INSERT INTO credits VALUES (1, 'Ada', 'Quill', 'Director'), (1, 'Bo', 'Reed', NULL), (2, 'Ada', 'Reed', 'Host')");
        Site.Target("db", database.Element + "<table name='t' key='pk'/><child name='credits' key='t' as='c'/>"
            + Workspace.Mapping("identifier=code", "<field to='contributor' roleFrom='c.job'><part from='c.given'/><part from='c.family'/></field>"), "sql");

        Assert.That(Site.Values("contributor", "\"bo reed\""), Is.EqualTo(new[] { "Ada Quill|Bo Reed" }));
        Assert.That(Site.Search("\"ada reed\"")["records"].AsArray().Single().Column("role", "roles"), Is.EqualTo(new[] { "Host" }));
    }

    [Test]
    public void The_full_text_index_is_used_when_the_file_names_it()
    {
        var database = Titles(Databases.Create(provider, Site), "Harbour lights", "Große Straße", "The harbourmaster");
        var (statement, setting, sign) = provider switch
        {
            "sqlite" => ("CREATE VIRTUAL TABLE words USING fts5(title, content=t, content_rowid=id); INSERT INTO words(words) VALUES ('rebuild')", "index='words'", "FROM \"words\"("),
            "postgresql" => ("ALTER TABLE t ADD words tsvector GENERATED ALWAYS AS (to_tsvector('simple', title)) STORED; CREATE INDEX ON t USING gin (words)", "index='words'", "@@"),
            "mysql" => ("CREATE FULLTEXT INDEX words ON t (title)", "", "MATCH("),
            _ => throw new IgnoreException("SQL Server fills its full-text index in the background, where that feature is installed at all."),
        };
        database.Run(statement);
        Site.Target("db", database.Element + $"<table name='t'/><fulltext columns='title' {setting}/>" + Workspace.Mapping("identifier=id", "title=title"), "sql");

        Assert.That((Others("harbour"), Others("harbour*"), Others("strasse stras*"), Others("the NOT lights")), Is.EqualTo(("1", "1 3", "2", "3")));
        Assert.That(Site.Run("search", "harbour", "--explain").Output, Does.Contain(sign));
    }

    [Test]
    public void Words_travel_as_parameters_and_names_are_quoted()
    {
        var database = Databases.Create(provider, Site);
        var name = provider == "mysql" ? "`a\"b]; --`" : "\"a\"\"b]; --\"";
        database.Run($"CREATE TABLE t ({name} varchar(50))").Run("INSERT INTO t VALUES ('x''); DROP TABLE zebra; --')");
        Site.Target("db", database.Element + "<table name='t'/>" + Workspace.Mapping("title=A\"B]; --"), "sql");

        var steps = Site.Search("\"x'); DROP TABLE zebra; --\"", "--explain")["targets"][0]["explanation"].AsArray().Select(step => step.ToString()).ToList();

        Assert.That(steps[^1], Does.EndWith("kept 1."));
        Assert.That(steps.Where(step => step.StartsWith("Sent", StringComparison.Ordinal)), Is.Not.Empty.And.None.Contains("zebra"));
    }

    [Test]
    public void A_cap_on_doubtful_rows_is_declared()
    {
        var database = Titles(Databases.Create(provider, Site), [.. Enumerable.Repeat("moon and landing", 30)]);
        Site.Target("db", database.Element + "<table name='t'/><limits fetch='20'/>" + Workspace.Mapping("identifier=id", "title=title"), "sql");

        Assert.That(Site.Outcome("near((moon, landing), 1)"), Does.StartWith("partial 20 Of 30 possible hits, only 20"));
    }

    [TestCase("t", "titel", "has no column 'titel'")]
    [TestCase("gone", "title", "gone")]
    public void A_wrong_name_is_a_failure(string table, string column, string message)
    {
        Site.Target("db", Titles(Databases.Create(provider, Site)).Element + $"<table name='{table}'/>" + Workspace.Mapping("title=" + column), "sql");

        Assert.That(Site.Outcome("*"), Does.StartWith("failed").And.Contain(message));
    }

    private Database Titles(Database database, params string[] titles)
    {
        database.Run($"CREATE TABLE t (id integer PRIMARY KEY, title {database.Text})")
            .Run("INSERT INTO t VALUES (@id, @title)", titles.Concat(Enumerable.Repeat("filler", 300)).Select((title, index) => new { id = index + 1, title }));
        Site.Target("db", database.Element + "<table name='t'/>" + Workspace.Mapping("identifier=id", "title=title"), "sql");
        return database;
    }

    // The identifiers found beside the filler.
    private string Others(string query)
    {
        var result = Site.Search($"({query}) OR title:filler");
        Assert.That(result.Column("status", "targets")[0], Is.EqualTo("ok"), result["targets"].ToJsonString());
        Assert.That(result.Column("total", "targets")[0], Is.EqualTo($"{result["records"].AsArray().Count}"));
        return string.Join(' ', result["records"].AsArray().Where(record => record["fields"]["title"][0].ToString() != "filler").Select(record => record["identifier"].ToString()).Order());
    }
}
