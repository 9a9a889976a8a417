using System.IO.Hashing;

namespace Opac.Tests.Access.Commands;

/// <summary>What <c>opac verify</c> finds, and that <c>opac check</c> and backups find the same in a store.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class VerifyCommandTests(StoreKind store) : OwnServerTest(store)
{
    [SetUp]
    public void Fill()
    {
        Site.AddCatalogue("radio", "identifier,title\nR1,Harbour\nR2,Moon\nR3,Moor");
        Site.Import("radio", "identifier,title\nR1,Harbour lights\nR2,Moon", "--replace");
        Site.AddCatalogue("tv", "identifier,title\nT1,Dune").AddUser("ada");
    }

    [Test]
    public async Task A_sound_installation_passes_beside_a_server()
    {
        await Server.SearchAsync("moon");

        var verify = Site.Run("verify");

        Assert.That(verify.Error, Is.Empty);
        Assert.That(verify.Exit, Is.Zero);
        Assert.That(verify.Output, Does.Match("site: (It passes SQLite's integrity check|PostgreSQL can read)"));
        Assert.That(verify.Output, Does.Contain("radio: Every record can be read and has its checksum (2 records)."));
        Assert.That(verify.Output, Does.Contain("tv: Its index passes its checksums, and has as many records"));
    }

    [TestCase("UPDATE changes SET body = @junk WHERE identifier = 'R2'", "'R2' fails its checksum")]
    [TestCase("DELETE FROM changes WHERE identifier = 'R2'", "'R2' is missing from the change log")]
    [TestCase("DELETE FROM records WHERE identifier = 'R2'", "It has 1 record, and its change log 2 records")]
    [TestCase("UPDATE changes SET body = @junk; UPDATE records SET hash = @hash", "cannot be decoded")]
    public void A_damaged_record_is_named(string sql, string message)
    {
        byte[] junk = [9, 1];
        Site.AlterCatalogue("radio", sql, new { junk, hash = XxHash128.Hash(junk) });

        var verify = Site.Run("verify");

        Assert.That(verify.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(verify.Error, Does.Contain(message).And.Contain("restore a backup"));
        Assert.That(verify.Output, Does.Contain("tv: Its index passes"));
        Assert.That(Site.Run("verify", "TV").Exit, Is.Zero);
        Assert.That(Site.Run("check").Error, Does.Contain(message));
        Assert.That(Site.Run("backup", Site.PathOf("b.zip")).Error, Does.Contain(message));
    }

    [Test]
    public void A_damaged_index_is_mended_as_the_message_says()
    {
        var folder = new DirectoryInfo(Site.PathOf("data/index/radio"));
        var largestFile = folder.GetFiles().MaxBy(file => file.Length).FullName;
        var bytes = File.ReadAllBytes(largestFile);
        bytes[bytes.Length / 2] ^= 0x55;
        File.WriteAllBytes(largestFile, bytes);

        var verify = Site.Run("verify", "radio");

        Assert.That(verify.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(verify.Error, Does.Contain("fails its checksum").And.Contain("opac check radio"));

        folder.Delete(recursive: true);
        Assert.That(Site.Run("verify", "radio").Output, Does.Contain("has no index"));

        Site.Run("check", "radio");
        Assert.That(Site.Run("verify", "radio").Output, Does.Contain("has as many records as the store"));
    }

    [Test]
    public void An_index_with_other_records_than_the_store_is_found()
    {
        const string DropRecord = "DELETE FROM records WHERE identifier = 'R2'; DELETE FROM changes WHERE number = 2";
        Site.AlterCatalogue("radio", DropRecord);

        Assert.That(Site.Run("verify").Error, Does.Contain("It has 2 records, and the store has 1 record."));
    }

    [TestCase("catalogues/radio", "It had records")]
    [TestCase("site", "has existed, and is missing")]
    public void A_lost_store_is_named(string name, string message)
    {
        Site.LoseDatabase(name);

        var verify = Site.Run("verify");

        Assert.That(verify.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(verify.Error, Does.Contain(name).And.Contain(message));
    }

    [Test]
    public void An_unknown_catalogue_is_an_error()
    {
        var verify = Site.Run("verify", "radoi");

        Assert.That(verify.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(verify.Error, Does.Contain("There is no catalogue 'radoi'. There are: radio, tv."));
    }
}
