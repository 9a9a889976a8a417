using System.Xml.Linq;

namespace Opac.Tests.Access.Commands;

/// <summary>The command line: its errors, its output formats, and the commands that a newcomer runs first.</summary>
internal sealed class CommandTests : WorkspaceTest
{
    [TestCase("frobnicate", "frobnicate")]
    [TestCase("search", "argument")]
    [TestCase("search (a", "position 1")]
    [TestCase("search a --limit 1001", "1,000")]
    [TestCase("search a --limit ten", "--limit cannot be 'ten'")]
    [TestCase("search a --offset -1", "offset")]
    [TestCase("search a --sort colour", "relevance")]
    [TestCase("search a --target nope", "no archive 'nope'. Expected one of: c")]
    [TestCase("import c a.csv --dryrun", "Unknown option '--dryrun'")]
    [TestCase("serve --urls http://127.0.0.1:port", "--urls cannot be")]
    [TestCase("target", "command")]
    public void Bad_usage_does_nothing_and_says_why(string arguments, string message)
    {
        Site.WriteTarget("c");

        var run = Site.Run(arguments.Split(' '));

        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Exit, Is.EqualTo(2));
            Assert.That(run.Output, Is.Empty);
            Assert.That(run.Error, Does.Contain(message).And.Not.Contain("   at "));
        }
    }

    [Test]
    public void A_port_in_use_is_named()
    {
        using var runningServer = new TestServer(Site);

        var serve = Site.Run("serve", "--urls", runningServer.Address);

        Assert.That(serve.Exit, Is.EqualTo(2));
        Assert.That(serve.Error, Does.Contain($"cannot listen on {runningServer.Address}"));
    }

    [Test]
    public void Init_writes_a_working_demo_and_never_overwrites()
    {
        var folder = Site.PathOf("config");
        var initOverExistingFolder = Site.Run("init", folder);
        Assert.That(initOverExistingFolder.Exit, Is.EqualTo(2));
        Assert.That(initOverExistingFolder.Error, Does.Contain("exists already"));

        Directory.Delete(folder, recursive: true);
        Assert.That(Site.Run("init", folder).Exit, Is.Zero);

        Assert.That(Site.Run("search", "*").Error, Does.Not.Contain("warning"));
        Assert.That(Site.Search("*").Column("total", "targets"), Is.EqualTo(new[] { "62", "62", "61" }));
        var moonLanding = Site.Search("(moon OR Mond OR lune) date:1969-07-21");
        Assert.That(moonLanding.Column("target"), Is.EquivalentTo(new[] { "demo-en", "demo-de", "demo-fr" }));
    }

    [Test]
    [External]
    public void Json_has_the_documented_shape()
    {
        const string Expected = """
            {
              "targets": [{ "id": "radio", "status": "ok", "total": 1, "exact": true, "message": null }],
              "records": [
                {
                  "target": "radio",
                  "identifier": "T1",
                  "fields": { "title": ["Télé"], "date.issued": ["1969-07-21"], "identifier": ["T1"] },
                  "alsoIn": []
                }
              ]
            }
            """;
        Site.AddCatalogue("radio", "identifier,title,date.issued\nT1,Télé,21.07.1969");

        var search = Processes.WaitForResult(
            Site.StartExecutable("search", "tele", "--format", "json", "--sort", "-date")
        );

        Assert.That(search.Output, Is.EqualTo(Expected).IgnoreWhiteSpace);
    }

    [Test]
    public void Text_stays_text_in_every_format()
    {
        // The title holds a spreadsheet formula, markup, quotes and a terminal's escape sequence.
        Site.AddCatalogue("c", "identifier,title,date.issued\n1,\"=SUM(A1), <b> \"\"x\"\" \u001b[31m\",1969");

        var csv = Site.Run("search", "*", "--format", "csv").Output;
        var table = Site.Run("search", "*", "--format", "table").Output;
        var xml = Site.Run("search", "*", "--format", "xml").Output;

        Assert.That(
            csv,
            Is.EqualTo("target,id,title,date.issued,identifier\r\nc,1,\"'=SUM(A1), <b> \"\"x\"\"  [31m\",1969,1\r\n")
        );
        Assert.That(table, Does.Contain("1969  =SUM(A1), <b> \"x\"  [31m").And.Contain("c  1 hit"));

        var fields = XElement.Parse(xml).Element("record").Elements().ToList();
        Assert.That(fields[0].Name.ToString(), Is.EqualTo("{http://purl.org/dc/elements/1.1/}title"));
        Assert.That(fields[0].Value, Is.EqualTo("=SUM(A1), <b> \"x\"  [31m"));
        Assert.That(fields[1].Name.ToString(), Is.EqualTo("{http://purl.org/dc/terms/}issued"));
        Assert.That(fields[1].Value, Is.EqualTo("1969"));
    }

    [Test]
    public void Check_shows_where_each_value_comes_from()
    {
        var mapping = Workspace.Mapping("title=Name", "date=When", "creator=Who");
        Site.AddCatalogue("c", "Name,When,Who\nHarbour,soon,\nMoor,1969,", mapping);

        var check = Site.Run("check", "c", "--query", "harbour");

        Assert.That(check.FlatOutput, Does.Contain("c: ok, 1 hit"));
        Assert.That(
            check.FlatOutput,
            Does.Contain("title <- Name Harbour date <- When soon [not read as a date] creator <- Who [no value]")
        );
    }

    [Test]
    public void The_command_line_searches_restricted_archives()
    {
        Site.AddCatalogue("c", "identifier,title\n1,Secret", "<access groups='staff'/>");

        Assert.That(Site.FindIdentifiers("secret"), Is.EqualTo(new[] { "1" }));
    }
}
