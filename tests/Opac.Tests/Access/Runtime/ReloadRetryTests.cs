using Opac.Access.Runtime;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Tests.Access.Runtime;

/// <summary>A reload, or a push to the other nodes, that fails for a while.</summary>
internal sealed class ReloadRetryTests : WorkspaceTest
{
    private const string TargetFile = "Searchengines/tv.xml";
    private const string TargetText = "<target id='tv' type='catalogue'/>";
    private const string EditedText = "<target id='tv' type='catalogue' timeout='20'/>";

    private const string RefuseWrites = "ALTER TABLE edited_files ADD CONSTRAINT refusal CHECK (false) NOT VALID";
    private const string AllowWrites = "ALTER TABLE edited_files DROP CONSTRAINT refusal";

    [Test]
    public void A_file_that_was_locked_is_read_again_and_its_error_is_logged_once()
    {
        var log = new StringWriter();
        using var installation = Site.Open(log);
        var path = Site.Write($"config/{TargetFile}", TargetText);
        using (File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None))
        {
            Poll(installation, times: 5);
            Assert.That(installation.Archives, Is.Empty);
        }

        Poll(installation, times: 4);

        Assert.That(installation.Archives, Has.One.Items);
        Assert.That(installation.Reloader.ReloadError, Is.Null);
        Assert.That(log.ToString().Split('\n'), Has.One.Contain("The edit is not used"));
    }

    [Test]
    [External]
    public void An_edit_by_hand_reaches_the_other_node_once_the_store_takes_it()
    {
        using var site = new Workspace(StoreKind.PostgreSql);
        using var node = site.Open();
        SaveNewTarget(node);
        Poll(node, times: 1);

        node.Store.Database.Execute(RefuseWrites);
        site.Write($"config/{TargetFile}", EditedText);
        Assert.Catch(node.Reloader.ReloadIfChanged);
        node.Store.Database.Execute(AllowWrites);
        Poll(node, times: 1);

        Assert.That(ReadOnAnotherNode(site), Is.EqualTo(EditedText));
    }

    [TestCase(false)]
    [TestCase(true)]
    [External]
    public void A_new_file_from_the_console_reaches_the_other_node_once_the_store_takes_it(bool restarts)
    {
        using var site = new Workspace(StoreKind.PostgreSql);
        using var node = site.Open();
        node.Store.Database.Execute(RefuseWrites);
        Assert.Catch(() => SaveNewTarget(node));
        node.Store.Database.Execute(AllowWrites);

        if (restarts)
        {
            using var restarted = site.Open();
            restarted.Reloader.JoinOtherNodes();
        }
        else
        {
            Poll(node, times: 1);
        }

        Assert.That(ReadOnAnotherNode(site), Is.EqualTo(TargetText));
    }

    private static void Poll(Installation installation, int times)
    {
        for (var count = 0; count < times; count++)
        {
            installation.Reloader.ReloadIfChanged();
        }
    }

    private static void SaveNewTarget(Installation node) =>
        node.Editor.Save(
            new FileDraft(TargetFile, TargetText),
            stamp: "",
            Caller.Administrator,
            CancellationToken.None
        );

    private static string ReadOnAnotherNode(Workspace site)
    {
        using var otherSite = new Workspace { ConnectionString = site.ConnectionString };
        using var otherNode = otherSite.Open();
        otherNode.Reloader.JoinOtherNodes();
        return otherNode.Editor.Read(TargetFile);
    }
}
