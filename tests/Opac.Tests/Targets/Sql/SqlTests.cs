using System.Globalization;

namespace Opac.Tests.Targets.Sql;

/// <summary>
/// An SQL target on each provider. Where a table has 300 rows of filler, the query matches those too, so that the
/// database has to count, and cannot leave it all to the matcher.
/// </summary>
[TestFixture("sqlite")]
[TestFixture("postgresql", Category = ExternalAttribute.Category)]
[TestFixture("mysql", Category = ExternalAttribute.Category)]
[TestFixture("sqlserver", Category = ExternalAttribute.Category)]
internal sealed class SqlTests(string provider) : WorkspaceTest
{
    private const string Filler = "filler";
    private const int FillerCount = 300;

    private static readonly string TitleMapping = Workspace.Mapping("identifier=id", "title=title");

    [Test]
    public void Word_rules_hold_whatever_the_collation([Values(0, 1)] int variant)
    {
        var options = (provider, variant) switch
        {
            ("postgresql", 0) => "TEMPLATE template0 ENCODING 'LATIN1'",
            ("postgresql", _) => "TEMPLATE template0 ENCODING 'SQL_ASCII'",
            ("mysql", 0) => "CHARACTER SET latin1 COLLATE latin1_german2_ci",
            ("mysql", _) => "CHARACTER SET utf8mb4 COLLATE utf8mb4_bin",
            ("sqlserver", 0) => "COLLATE German_PhoneBook_CI_AI",
            ("sqlserver", _) => "COLLATE Latin1_General_CS_AS",
            _ => "",
        };
        var database = CreateDatabaseOfTitles(
            ["Große Straße in Köln", "TÉLÉ matin", "pot", "Pöt", "100%_sure"],
            options
        );
        WriteTarget(database, "<table name='t'/>" + TitleMapping);

        Assert.That(FindBesideFiller("strasse koeln"), Is.EqualTo("1"));
        Assert.That(FindBesideFiller("tele"), Is.EqualTo("2"));
        Assert.That(FindBesideFiller("poet"), Is.EqualTo("4"));
        Assert.That(FindBesideFiller("\"100 sure\""), Is.EqualTo("5"));
        Assert.That(FindBesideFiller("mat OR stra OR oln"), Is.Empty);
    }

    [Test]
    public void Decomposed_accents_and_ligatures_are_found()
    {
        var database = CreateDatabaseOfTitles(["Te\u0301le\u0301 in Ko\u0308ln", "Cœur ﬁnal", "Pro\u00ADgramm"]);
        WriteTarget(database, "<table name='t'/>" + TitleMapping);

        Assert.That(FindBesideFiller("télé koeln"), Is.EqualTo("1"));
        Assert.That(FindBesideFiller("\"coeur final\""), Is.EqualTo("2"));
        Assert.That(FindBesideFiller("programm"), Is.EqualTo("3"));
    }

    [Test]
    public void Typed_dates_are_compared_sorted_and_paged_by_the_database()
    {
        var database = Databases.Create(provider, Site);
        var rows = Enumerable.Range(0, 1000).Select(id => $"({id}, {CreateDateLiteral(id)})");
        database.Execute("CREATE TABLE t (id int PRIMARY KEY, aired date)");
        database.Execute("INSERT INTO t VALUES " + string.Join(", ", rows));
        var mapping = Workspace.Mapping("identifier=ID", "date.issued=aired");
        WriteTarget(database, "<table name='t'/><limits fetch='50'/>" + mapping);

        string[] options = ["--sort", "-date", "--offset", "330", "--limit", "6", "--explain"];
        var result = Site.Search("1969 OR date:1970-02..1970-12", options);

        var dates = result["records"].AsArray().Select(record => record["fields"]["date.issued"][0].ToString());
        string[] expectedDates = ["1970-02-04", "1970-02-03", "1970-02-02", "1970-02-01", "1969-12-31", "1969-12-30"];
        Assert.That(result.Column("status", "targets")[0], Is.EqualTo("ok"));
        Assert.That(result.Column("total", "targets")[0], Is.EqualTo("698"));
        Assert.That(dates, Is.EqualTo(expectedDates));

        // SQLite has no type for dates, so there Opac has to sort.
        const string SortedByOpac = "Here: sorted";
        var explanation = result["targets"][0]["explanation"].ToJsonString();
        Assert.That(explanation, provider == "sqlite" ? Does.Contain(SortedByOpac) : Does.Not.Contain(SortedByOpac));
        Assert.That(Site.FindIdentifiers("*", "--sort", "date", "--offset", "999"), Is.EqualTo(new[] { "0" }));
    }

    [TestCase("<field to='type' from='v'><map from='DOC' to='Documentary'/></field>", "doc", "documentary", "doc")]
    [TestCase("<field to='language' from='v'/>", "de", "language:deu", "language:fr")]
    [TestCase("<field to='type' from='v' default='Unknown'/>", "", "type:unknown", "type:known")]
    [TestCase("<field to='subject' from='v' entities='true'/>", "caf&eacute;", "cafe", "eacute")]
    [TestCase("<field to='subject' from='v' split='-'/>", "civil-war", "war", "civil-war")]
    [TestCase("<field to='source' from='v' pattern='tape(\\d+)'/>", "tape12", "source:12", "tape12")]
    [TestCase(
        "<field to='creator' from='v' pattern='(.+), (.+)' replace='$2 $1'/>",
        "Quill, Ada",
        "\"ada quill\"",
        "\"quill ada\""
    )]
    [TestCase(
        "<field to='source'><part from='v'/><part from='title'/></field>",
        "reel",
        "source:\"reel one\"",
        "source:\"one reel\""
    )]
    [TestCase("<field to='date' from='v'/>", "21. Juli 1969", "date:1969-07 07", "juli")]
    [TestCase("<field to='date' from='v' timezone='Europe/Paris'/>", "1969-12-31T23:30:00Z", "date:1970", "date:1969")]
    [TestCase("<field to='publisher' value='Example Radio'/>", "", "publisher:example one", "publisher:other")]
    public void The_mapped_value_counts_and_not_the_stored_one(
        string field,
        string stored,
        string matchingQuery,
        string missingQuery
    )
    {
        var database = Databases.Create(provider, Site);
        var row = new MappedRow(1, "one", stored);
        var fillerRows = Enumerable.Range(2, FillerCount).Select(id => new MappedRow(id, Filler, "x"));
        database.Execute($"CREATE TABLE t (id int PRIMARY KEY, title {database.TextType}, v {database.TextType})");
        database.Execute("INSERT INTO t VALUES (@Id, @Title, @Value)", fillerRows.Prepend(row));
        WriteTarget(database, "<table name='t'/>" + Workspace.Mapping("identifier=id", "title=title", field));

        Assert.That(FindBesideFiller(matchingQuery), Is.EqualTo("1"));
        Assert.That(FindBesideFiller(missingQuery), Is.Empty);
    }

    [Test]
    public void A_child_table_keeps_each_name_with_its_role()
    {
        var database = Databases.Create(provider, Site);
        database.Execute("CREATE TABLE t (pk int, code varchar(9))");
        database.Execute("CREATE TABLE credits (t int, given varchar(9), family varchar(9), job varchar(9))");
        database.Execute("INSERT INTO t VALUES (1, 'T1'), (2, 'T2')");
        database.Execute(
            """
            INSERT INTO credits VALUES
                (1, 'Ada', 'Quill', 'Director'),
                (1, 'Bo', 'Reed', NULL),
                (2, 'Ada', 'Reed', 'Host')
            """
        );
        var mapping = Workspace.Mapping(
            "identifier=code",
            "<field to='contributor' roleFrom='c.job'><part from='c.given'/><part from='c.family'/></field>"
        );
        WriteTarget(database, "<table name='t' key='pk'/><child name='credits' key='t' as='c'/>" + mapping);

        var contributorsWithBoReed = Site.FindValues("contributor", "\"bo reed\"");
        var recordOfAdaReed = Site.Search("\"ada reed\"")["records"].AsArray().Single();

        Assert.That(contributorsWithBoReed, Is.EqualTo(new[] { "Ada Quill|Bo Reed" }));
        Assert.That(recordOfAdaReed.Column("role", "roles"), Is.EqualTo(new[] { "Host" }));
    }

    [Test]
    public void The_full_text_index_is_used_when_the_file_names_it()
    {
        var database = CreateDatabaseOfTitles(["Harbour lights", "Große Straße", "The harbourmaster"]);
        var fullText = FullTextSetup.For(provider);
        database.Execute(fullText.CreateIndex);
        WriteTarget(database, $"<table name='t'/><fulltext columns='title' {fullText.Attribute}/>" + TitleMapping);

        Assert.That(FindBesideFiller("harbour"), Is.EqualTo("1"));
        Assert.That(FindBesideFiller("harbour*"), Is.EqualTo("1 3"));
        Assert.That(FindBesideFiller("strasse stras*"), Is.EqualTo("2"));
        Assert.That(FindBesideFiller("the NOT lights"), Is.EqualTo("3"));
        Assert.That(Site.Run("search", "harbour", "--explain").Output, Does.Contain(fullText.ExpectedSql));
    }

    [Test]
    public void Words_travel_as_parameters_and_names_are_quoted()
    {
        var database = Databases.Create(provider, Site);
        var quotedColumn = provider == "mysql" ? "`a\"b]; --`" : "\"a\"\"b]; --\"";
        database.Execute($"CREATE TABLE t ({quotedColumn} varchar(50))");
        database.Execute("INSERT INTO t VALUES ('x''); DROP TABLE zebra; --')");
        WriteTarget(database, "<table name='t'/>" + Workspace.Mapping("title=A\"B]; --"));

        var result = Site.Search("\"x'); DROP TABLE zebra; --\"", "--explain");

        var steps = result["targets"][0]["explanation"].AsArray().Select(step => step.ToString()).ToList();
        var sentStatements = steps.Where(step => step.StartsWith("Sent", StringComparison.Ordinal));
        Assert.That(steps[^1], Does.EndWith("kept 1."));
        Assert.That(sentStatements, Is.Not.Empty.And.None.Contains("zebra"));
    }

    [Test]
    public void A_cap_on_doubtful_rows_is_declared()
    {
        var database = CreateDatabaseOfTitles(Enumerable.Repeat("moon and landing", 30));
        WriteTarget(database, "<table name='t'/><limits fetch='20'/>" + TitleMapping);

        var outcome = Site.SearchOutcome("near((moon, landing), 1)");

        Assert.That(outcome, Does.StartWith("partial 20 Of 30 possible hits, only 20"));
    }

    [TestCase("t", "titel", "has no column 'titel'")]
    [TestCase("gone", "title", "gone")]
    public void A_wrong_name_is_a_failure(string table, string column, string message)
    {
        var database = CreateDatabaseOfTitles([]);
        WriteTarget(database, $"<table name='{table}'/>" + Workspace.Mapping("title=" + column));

        Assert.That(Site.SearchOutcome("*"), Does.StartWith("failed").And.Contain(message));
    }

    /// <summary>Gives each of 1,000 rows a day of its own, out of order. Row 0 has no date.</summary>
    private static string CreateDateLiteral(int id)
    {
        if (id == 0)
        {
            return "NULL";
        }

        var day = new DateOnly(1969, 1, 1).AddDays(id * 7 % 1000);
        return $"'{day.ToString("O", CultureInfo.InvariantCulture)}'";
    }

    /// <summary>Creates a database whose table "t" has these titles, numbered from 1, and then the filler.</summary>
    private Database CreateDatabaseOfTitles(IEnumerable<string> titles, string databaseOptions = "")
    {
        var database = Databases.Create(provider, Site, databaseOptions);
        var allTitles = titles.Concat(Enumerable.Repeat(Filler, FillerCount));
        var rows = allTitles.Select((title, index) => new { id = index + 1, title });
        database.Execute($"CREATE TABLE t (id integer PRIMARY KEY, title {database.TextType})");
        database.Execute("INSERT INTO t VALUES (@id, @title)", rows);
        return database;
    }

    private void WriteTarget(Database database, string content) =>
        Site.WriteTarget("db", database.ConnectionElement + content, "sql");

    /// <summary>Searches for a query or the filler, and returns the identifiers that are not filler.</summary>
    private string FindBesideFiller(string query)
    {
        var result = Site.Search($"({query}) OR title:{Filler}");
        var records = result["records"].AsArray();
        Assert.That(result.Column("status", "targets")[0], Is.EqualTo("ok"), result["targets"].ToJsonString());
        Assert.That(result.Column("total", "targets")[0], Is.EqualTo($"{records.Count}"));

        var identifiers = records
            .Where(record => record["fields"]["title"][0].ToString() != Filler)
            .Select(record => record["identifier"].ToString());
        return string.Join(' ', identifiers.Order());
    }

    private sealed record MappedRow(int Id, string Title, string Value);
}
