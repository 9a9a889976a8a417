namespace Opac.Tests.Aggregation.Configuration;

/// <summary>How configuration files are read, and how their errors are reported.</summary>
internal sealed class ConfigurationTests : WorkspaceTest
{
    [Test]
    public void Every_error_is_reported_at_once_by_file_and_line()
    {
        const string SiteFile = """
            <metasearch>
            <genral/>
            <resultlist>
            <number>ten</number>
            <colour/></resultlist></metasearch>
            """;
        const string TargetFile = """
            <target id="a" type="catalogue"
                    timout="3">
              <language>Klingonese</language>
              <mapping>
                <field to="titel" from="x"/>
                <field to="title"/>
                <field to="date" from="x" format="dd/mm/yyyy"/>
                <field to="title" from="x" pattern="("/>
              </mapping>
            </target>
            """;
        Site.Write("config/Metasearch.xml", SiteFile);
        Site.Write("config/Searchengines/a.xml", TargetFile);
        Site.Write("config/Searchengines/b.xml", "<target id='A' type='catalogue'/>");
        Site.Write("config/Searchengines/c.xml", "<target>\n<name></target>");

        var check = Site.Run("check");

        // The first line is a heading, and nothing follows the last line break.
        var errorLines = check.Error.Split('\n')[1..^1];
        string[] expectedLocations =
        [
            "Metasearch.xml:2",
            "Metasearch.xml:4",
            "Metasearch.xml:5",
            "a.xml:2",
            "a.xml:3",
            "a.xml:5",
            "a.xml:6",
            "a.xml:7",
            "a.xml:8",
            "b.xml:1",
            "c.xml:2",
        ];
        Assert.That(check.Exit, Is.EqualTo(2));
        Assert.That(errorLines.Select(GetFileNameAndLine), Is.EqualTo(expectedLocations));
    }

    [TestCase(
        "<file seperator=';'/>",
        "unknown attribute 'seperator' on <file>. Expected one of: format, record, path, header, separator"
    )]
    [TestCase("<file separator=';;'/>", "Expected one character")]
    [TestCase("<file header='no'/>", "Expected true or false")]
    [TestCase("<file encoding='ebcdic-9'/>", "is no known encoding")]
    [TestCase("<file/><file/>", "only once")]
    [TestCase("<access/>", "needs the attribute 'groups'")]
    [TestCase("<access groups=' '/>", "groups cannot be")]
    [TestCase("words", "stray text 'words'")]
    [TestCase(
        "<file header='false'/><mapping><field to='title' from='Title'/></mapping>",
        "Expected a column's number"
    )]
    [TestCase("<mapping><field to='title' from='a' format='yyyy'/></mapping>", "'format' is for dates")]
    [TestCase("<mapping><field to='date' from='a' timezone='Paris'/></mapping>", "no time zone")]
    [TestCase("<mapping><field to='date' from='a' format='mm/yyyy'/></mapping>", "mm means minutes")]
    [TestCase("<mapping><field to='identifier' from='a' default='x'/></mapping>", "takes no 'default'")]
    [TestCase("<file path='${OPAC_TEST_UNSET}'/>", "OPAC_TEST_UNSET, which is not set")]
    public void An_error_says_what_was_expected(string content, string message)
    {
        Site.WriteTarget("a", content);

        Assert.That(Site.Run("check").Error, Does.Contain(message));
    }

    [TestCase(
        "catalogue",
        "<server url='http://a'/>",
        "<server> has no meaning here, in a target of the type catalogue"
    )]
    [TestCase(
        "catalogue",
        "<mapping><field to='title' from='a' attribute='href'/></mapping>",
        "'attribute' on <field> has no meaning"
    )]
    [TestCase("sru", "<server url='http://a' port='210'/>", "'port' on <server> has no meaning")]
    [TestCase("sru", "<server url='file:///a'/>", "no address that starts with http://")]
    [TestCase(
        "sru",
        "<server url='http://a'/><mapping><field to='title' from='a[['/></mapping>",
        "Expected a MARC subfield such as 245$a, an XPath"
    )]
    [TestCase("z3950", "", "needs a <server>")]
    [TestCase("z3950", "<server host='a'/><index element='title' attributes='title'/>", "Expected pairs such as 1=4")]
    [TestCase("web", "<request url='http://a?q={qeury}'/>", "unknown placeholder {qeury}")]
    [TestCase("web", "<results item='li['/>", "Expected a CSS selector")]
    [TestCase("web", "<results item='li'/>", "needs 'total' or 'none'")]
    [TestCase("web", "<header name='A' value='b&#10;C: d'/>", "not one line")]
    [TestCase("sql", "<connection provider='postgresql' string='Hots=a'/>", "no connection string for postgresql")]
    [TestCase("ftp", "", "unknown type 'ftp'. Expected one of: catalogue, sql, web, sru, z3950, peer.")]
    public void Each_type_checks_its_own_elements(string type, string content, string message)
    {
        Site.WriteTarget("a", content, type);

        Assert.That(Site.Run("check").Error, Does.Contain(message));
    }

    [Test]
    public void An_id_cannot_leave_the_data_folder()
    {
        Site.Write("config/Searchengines/a.xml", "<target id='../a' type='catalogue'/>");

        Assert.That(Site.Run("check").Error, Does.Contain("id cannot be '../a'"));
    }

    [Test]
    public void An_attribute_reads_the_environment()
    {
        Environment.SetEnvironmentVariable("OPAC_TEST_PUBLISHER", "A & B");
        const string Field = "<field to='publisher' value='${OPAC_TEST_PUBLISHER} $${LITERAL}'/>";
        Site.AddCatalogue("c", "t\nx", Workspace.Mapping("title=t", Field));

        Assert.That(Site.FindValues("publisher"), Is.EqualTo(new[] { "A & B ${LITERAL}" }));
    }

    private static string GetFileNameAndLine(string errorLine)
    {
        var pathAndLine = errorLine[..errorLine.IndexOf(": ", StringComparison.Ordinal)];
        return Path.GetFileName(pathAndLine);
    }
}
