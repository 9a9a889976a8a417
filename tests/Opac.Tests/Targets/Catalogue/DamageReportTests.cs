using Dapper;
using Microsoft.Data.Sqlite;

namespace Opac.Tests.Targets.Catalogue;

/// <summary>Damage to an index is named in the log, and damage to a store fails whoever reads it.</summary>
internal sealed class DamageReportTests : OwnServerTest
{
    private string IndexFolder => Site.PathOf("data/index/radio");

    [SetUp]
    public void CreateCatalogue() => Site.AddCatalogue("radio", "identifier,title\n1,Harbour\n2,Moor");

    [Test]
    public void An_index_without_its_commit_is_logged()
    {
        foreach (var file in Directory.GetFiles(IndexFolder, "segments*"))
        {
            File.Delete(file);
        }

        Assert.That(Site.Run("search", "harbour").Error, Does.Contain("'radio' is being rebuilt. It is damaged"));
    }

    [Test]
    public async Task Damage_that_a_search_runs_into_is_logged()
    {
        await Server.SearchAsync("harbour");
        foreach (var file in Directory.GetFiles(IndexFolder))
        {
            File.WriteAllBytes(file, []);
        }

        await Server.SearchAsync("moor");

        Assert.That(Server.Log.ToString(), Does.Contain($"The index of 'radio' in {IndexFolder} failed a search"));
    }

    [Test]
    public async Task A_zeroed_page_of_records_fails_searches_and_lists()
    {
        ZeroFirstPageOf("changes");

        using var list = await Server.Http.GetAsync("/oai?verb=ListRecords&metadataPrefix=oai_dc");

        Assert.That((int)list.StatusCode, Is.EqualTo(503));
        Assert.That(await list.Content.ReadAsStringAsync(), Does.StartWith("A store is damaged"));
        Assert.That(Site.SearchOutcome("harbour"), Does.StartWith("failed"));
    }

    [Test]
    public void The_check_names_a_store_that_is_no_database_and_goes_on()
    {
        Site.AddCatalogue("tv", "identifier,title\n1,Dune");
        var file = Site.Write("data/catalogues/radio.db", "This is no database at all.");

        var check = Site.Run("check");

        Assert.That(check.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(check.Error, Does.Contain(file));
        Assert.That(check.FlatOutput, Does.Contain("radio Cannot be read tv (catalogue, eng): tv Ready"));
    }

    private void ZeroFirstPageOf(string table)
    {
        var file = Site.PathOf("data/catalogues/radio.db");
        int pageSize;
        int page;
        using (var store = new SqliteConnection($"Data Source={file};Pooling=false"))
        {
            pageSize = store.ExecuteScalar<int>("PRAGMA page_size");
            page = store.ExecuteScalar<int>("SELECT rootpage FROM sqlite_schema WHERE name = @table", new { table });
        }

        using var stream = File.OpenWrite(file);
        stream.Position = (page - 1L) * pageSize;
        stream.Write(new byte[pageSize]);
    }
}
