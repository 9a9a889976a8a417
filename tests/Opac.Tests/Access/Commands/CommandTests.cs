using System.Xml.Linq;

namespace Opac.Tests.Access.Commands;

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
        var run = Site.Target("c").Run(arguments.Split(' '));

        Assert.That((run.Exit, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(message).And.Not.Contain("   at "));
    }

    [Test]
    public void A_port_in_use_is_named()
    {
        using var first = new TestServer(Site);

        Assert.That(Site.Run("serve", "--urls", first.Address), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains($"cannot listen on {first.Address}"));
    }

    [Test]
    public void Init_writes_a_working_demo_and_never_overwrites()
    {
        Assert.That(Site.Run("init", Site.PathOf("config")), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains("exists already"));
        Directory.Delete(Site.PathOf("config"), recursive: true);

        Assert.That(Site.Run("init", Site.PathOf("config")).Exit, Is.Zero);
        Assert.That(Site.Run("search", "*").Error, Does.Not.Contain("warning"));
        Assert.That(Site.Search("*").Column("total", "targets"), Is.EqualTo(new[] { "62", "62", "61" }));
        Assert.That(Site.Search("(moon OR Mond OR lune) date:1969-07-21").Column("target"), Is.EquivalentTo(new[] { "demo-en", "demo-de", "demo-fr" }));
    }

    [Test]
    public void Json_has_the_documented_shape()
    {
        Site.Catalogue("radio", "identifier,title,date.issued\nT1,Télé,21.07.1969");

        Assert.That(Processes.Finish(Site.Start("search", "tele", "--format", "json", "--sort", "-date")).Flat.Replace(" ", ""), Is.EqualTo(
            """{"targets":[{"id":"radio","status":"ok","total":1,"exact":true,"message":null}],"records":[{"target":"radio","identifier":"T1","fields":"""
            + """{"title":["Télé"],"date.issued":["1969-07-21"],"identifier":["T1"]},"alsoIn":[]}]}"""));
    }

    [Test]
    public void Text_stays_text_in_every_format()
    {
        Site.Catalogue("c", "identifier,title,date.issued\n1,\"=SUM(A1), <b> \"\"x\"\" \u001b[31m\",1969");
        string As(string format) => Site.Run("search", "*", "--format", format).Output;

        Assert.That(As("csv"), Is.EqualTo("target,id,title,date.issued,identifier\r\nc,1,\"'=SUM(A1), <b> \"\"x\"\"  [31m\",1969,1\r\n"));
        Assert.That(As("table"), Does.Contain("1969  =SUM(A1), <b> \"x\"  [31m").And.Contain("c  1 hit"));
        Assert.That(XElement.Parse(As("xml")).Element("record").Elements().Select(value => $"{value.Name}={value.Value}").Take(2),
            Is.EqualTo(new[] { "{http://purl.org/dc/elements/1.1/}title==SUM(A1), <b> \"x\"  [31m", "{http://purl.org/dc/terms/}issued=1969" }));
    }

    [Test]
    public void Check_shows_where_each_value_comes_from()
    {
        Site.Catalogue("c", "Name,When,Who\nHarbour,soon,\nMoor,1969,", Workspace.Mapping("title=Name", "date=When", "creator=Who"));

        Assert.That(Site.Run("check", "c", "--query", "harbour").Flat,
            Does.Contain("c: ok, 1 hit").And.Contain("title <- Name Harbour date <- When soon [not read as a date] creator <- Who [no value]"));
    }

    [Test]
    public void The_command_line_searches_restricted_archives() =>
        Assert.That(Site.Catalogue("c", "identifier,title\n1,Secret", "<access groups='staff'/>").Find("secret"), Is.EqualTo(new[] { "1" }));
}
