using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Opac.Tests.Access.Commands;

/// <summary>What the commands that search make of <c>--match</c>, and what they say about it.</summary>
internal sealed class MatchCommandTests : WorkspaceTest
{
    private const string Question = "toyota builds hydrogen cars";

    [SetUp]
    public void AddRecords() =>
        Site.AddCatalogue("tv", "identifier,title\nA,Toyota develops a car that runs on hydrogen\nB,Farmers at market");

    [TestCase("exact", 0)]
    [TestCase("forms", 1)]
    public void The_match_decides_whether_other_forms_count(string match, int count) =>
        Assert.That(Site.FindIdentifiers("farmer", "--match", match), Has.Length.EqualTo(count));

    [Test]
    public void An_unknown_match_is_refused_with_the_choices() =>
        Assert.That(Site.Run("search", "farmer", "--match", "fuzzy").Error, Does.Contain("forms"));

    [TestCase("table", "Lacks")]
    [TestCase("csv", "missingWords")]
    public void Tables_have_a_column_for_missing_words_and_notices_go_to_standard_error(string format, string heading)
    {
        var run = Site.Run("search", Question, "--match", "best", "--format", format);

        Assert.That(run.Output, Does.Contain(heading).And.Contain("builds"));
        Assert.That(run.Error, Does.StartWith("notice: Few records have all the words"));
        Assert.That(run.Exit, Is.Zero);
    }

    [Test]
    public void Xml_holds_the_notices_and_the_missing_words()
    {
        var results = XElement.Parse(Site.Run("search", Question, "--match", "best", "--format", "xml").Output);

        Assert.That(results.Element("notice").Attribute("code").Value, Is.EqualTo("loosened"));
        Assert.That(results.Element("record").Element("missingWord").Value, Is.EqualTo("builds"));
    }

    [Test]
    public void Explaining_gives_each_hits_stage_and_the_parts_of_its_score()
    {
        var run = Site.Run("search", Question, "--match", "best", "--explain");

        Assert.That(run.Output, Does.Contain("in the stage some-words").And.Contain("1 in title"));
    }

    [Test]
    public void A_term_without_a_label_in_an_archives_language_is_named()
    {
        Site.Run("thesaurus", "import", Site.Write("terms.csv", "en,de\nfarmers,Bauern"));
        Site.AddCatalogue("tele", "identifier,title\nC,Les paysans", "<language>fre</language>");

        var result = Site.Search("farmers", "--translate");

        Assert.That(result.Column("message", "notices"), Has.One.Contains("into 'fr' of: farmers"));
    }

    [Test]
    public void An_export_with_best_is_not_loosened_and_says_so()
    {
        var path = Site.PathOf("hits.json");

        var run = Site.Run("export", Question, path, "--match", "best");

        var export = JsonNode.Parse(File.ReadAllText(path));
        Assert.That(export["records"].AsArray(), Is.Empty);
        Assert.That(export.Column("code", "notices"), Is.EqualTo(new[] { "not-loosened" }));
        Assert.That(run.Error, Does.Contain("only the records that have all the words"));
    }
}
