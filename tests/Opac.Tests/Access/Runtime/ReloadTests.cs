using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Runtime;

/// <summary>How a running installation takes up changes to its configuration files.</summary>
internal sealed class ReloadTests : WorkspaceTest
{
    [Test]
    [External]
    public async Task A_running_server_takes_good_edits_and_keeps_the_last_good_one_after_a_bad_edit()
    {
        var address = $"http://127.0.0.1:{ServerProcess.FindFreePort()}";
        Site.AddCatalogue("a", "identifier,title\n1,Harbour");
        using var server = Site.StartExecutable("serve", "--urls", address);
        using var http = new HttpClient { BaseAddress = new Uri(address) };

        try
        {
            await WaitForLogLineAsync(server, "ready");
            await FindAllAsync(http);

            Site.Write("b.csv", "identifier,title\n2,Moor");
            Site.WriteTarget("b", "<file path='../../b.csv'/>");
            await WaitForLogLineAsync(server, "loaded b.csv");
            Assert.That(await FindAllAsync(http), Is.EqualTo(new[] { "1", "2" }));

            Site.WriteTarget("b", "\n<flie/>");
            await WaitForLogLineAsync(server, "b.xml:2: unknown element <flie>");
            Assert.That(await FindAllAsync(http), Is.EqualTo(new[] { "1", "2" }));

            File.Delete(Site.PathOf("config/Searchengines/b.xml"));
            await WaitForLogLineAsync(server, "reloaded");
            Assert.That(await FindAllAsync(http), Is.EqualTo(new[] { "1" }));
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    [Test]
    public void Saving_a_file_resets_its_archive_and_no_other()
    {
        using var installation = Site.WriteTarget("a").WriteTarget("b").Open();
        var archivesBefore = installation.Archives;

        File.SetLastWriteTimeUtc(Site.PathOf("config/Searchengines/b.xml"), DateTime.UtcNow.AddMinutes(1));
        installation.Reloader.ReloadIfChanged();

        Assert.That(installation.Archives, Has.Exactly(2).Items);
        Assert.That(installation.Archives[0], Is.SameAs(archivesBefore[0]));
        Assert.That(installation.Archives[1], Is.Not.SameAs(archivesBefore[1]));
    }

    private static async Task WaitForLogLineAsync(Process server, string text)
    {
        string line;
        do
        {
            line = await server.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
        } while (!line.Contains(text, StringComparison.Ordinal));
    }

    private static async Task<string[]> FindAllAsync(HttpClient http)
    {
        var result = JsonNode.Parse(await http.GetStringAsync("/api/search?q=*"));
        return result.Column("identifier");
    }
}
