namespace Opac.Tests.Access.Commands;

/// <summary>The command that manages users.</summary>
internal sealed class UserCommandTests : WorkspaceTest
{
    [Test]
    public void Outside_any_installation_it_says_where_the_user_goes([Values] bool isInstalled)
    {
        // The warning concerns a store in the data folder, so this test uses SQLite whatever the others use.
        Site.ConnectionString = null;
        if (!isInstalled)
        {
            Directory.Delete(Site.PathOf("config"), recursive: true);
        }

        var add = Site.Run("user", "add", "ada");

        var warning = $"starts a new store in {Site.PathOf("data")}";
        Assert.That(add.Exit, Is.Zero, add.Error);
        Assert.That(add.Error, isInstalled ? Does.Not.Contain(warning) : Does.Contain(warning));
    }
}
