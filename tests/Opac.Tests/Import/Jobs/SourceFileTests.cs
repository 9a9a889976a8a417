using System.Text.Json.Nodes;

namespace Opac.Tests.Import.Jobs;

/// <summary>A catalogue whose target file names a source file, which Opac loads whenever it changes.</summary>
internal sealed class SourceFileTests : WorkspaceTest
{
    [SetUp]
    public void WriteTargetAndSourceFile()
    {
        Site.WriteTarget("c", "<file path='../../source.csv'/>");
        Site.Write("source.csv", "identifier,title,other\n1,Harbour,Quay\n2,Moor,Heath");
    }

    [Test]
    public void It_is_loaded_once_and_again_when_it_or_the_mapping_changes()
    {
        Assert.That(Site.Run("search", "*").Error, Does.Contain("2 added"));
        Assert.That(Site.Run("search", "*").Error, Is.Empty);

        Site.Write("source.csv", "identifier,title,other\n2,Moor,Heath");
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Moor" }));

        Site.WriteTarget(
            "c",
            "<file path='../../source.csv'/>" + Workspace.Mapping("identifier=identifier", "title=other")
        );
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Heath" }));
    }

    [TestCase("")]
    [TestCase("identifier,title\n")]
    [TestCase("a,b\n1,2")]
    public void A_spoilt_file_keeps_the_records_and_is_reported(string content)
    {
        Site.FindIdentifiers("*");
        Site.Write("source.csv", content);

        Assert.That(Site.Run("search", "*").Error, Does.Contain("its records stay as they were"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "2" }));
    }

    [Test]
    public void A_file_that_was_never_loaded_is_a_failure()
    {
        File.Delete(Site.PathOf("source.csv"));

        var outcome = Site.Search("*")["targets"][0].ToJsonString();

        Assert.That(outcome, Does.Contain("\"status\":\"failed\",\"total\":null").And.Contain("source.csv"));
    }

    [Test]
    public void An_import_beside_it_lasts_and_warns()
    {
        var import = Site.Import("c", "identifier,title\n3,Dune");

        Assert.That(import.Error, Does.Contain("follows the source file"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "2", "3" }));
    }

    [Test]
    [External]
    public async Task A_running_server_loads_a_change()
    {
        using var server = Site.StartExecutable("--urls", "http://127.0.0.1:0");
        try
        {
            using var http = new HttpClient { BaseAddress = await ReadAddressAsync(server.StandardError) };

            Site.Write("source.csv", "identifier,title\n2,Moor\n3,Dune");

            var logLine = await server.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
            Assert.That(logLine, Does.Contain("1 added, 0 changed, 1 unchanged, 1 deleted"));
            var result = JsonNode.Parse(await http.GetStringAsync("/api/search?q=*"));
            Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "2", "3" }));
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    /// <summary>Reads a starting server's log, whose second line tells the address.</summary>
    private static async Task<Uri> ReadAddressAsync(StreamReader log)
    {
        await log.ReadLineAsync();
        var line = await log.ReadLineAsync();
        return new Uri(line.Split(' ').Single(word => word.StartsWith("http", StringComparison.Ordinal)));
    }
}
