using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Runtime;

internal sealed class ReloadTests : WorkspaceTest
{
    [Test]
    public async Task A_running_server_takes_good_edits_and_keeps_the_last_good_one_after_a_bad_edit()
    {
        var address = $"http://127.0.0.1:{ServerProcess.FreePort()}";
        using var server = Site.Catalogue("a", "identifier,title\n1,Harbour").Start("serve", "--urls", address);
        using var http = new HttpClient { BaseAddress = new Uri(address) };
        async Task<string[]> FoundOnceLogged(string text)
        {
            while (!(await server.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1))).Contains(text, StringComparison.Ordinal))
            {
            }

            return JsonNode.Parse(await http.GetStringAsync("/api/search?q=*")).Column("identifier");
        }

        try
        {
            await FoundOnceLogged("ready");
            Site.Write("b.csv", "identifier,title\n2,Moor");
            Site.Target("b", "<file path='../../b.csv'/>");
            Assert.That(await FoundOnceLogged("loaded b.csv"), Is.EqualTo(new[] { "1", "2" }));

            Site.Target("b", "\n<flie/>");
            Assert.That(await FoundOnceLogged("b.xml:2: unknown element <flie>"), Is.EqualTo(new[] { "1", "2" }));

            File.Delete(Site.PathOf("config/Searchengines/b.xml"));
            Assert.That(await FoundOnceLogged("reloaded"), Is.EqualTo(new[] { "1" }));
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
        using var installation = Site.Target("a").Target("b").Open();
        var before = installation.Archives;

        File.SetLastWriteTimeUtc(Site.PathOf("config/Searchengines/b.xml"), DateTime.UtcNow.AddMinutes(1));
        installation.Reloader.ReloadIfChanged();

        Assert.That(installation.Archives.Zip(before, ReferenceEquals), Is.EqualTo(new[] { true, false }));
    }
}
