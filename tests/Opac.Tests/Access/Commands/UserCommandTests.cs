namespace Opac.Tests.Access.Commands;

internal sealed class UserCommandTests : WorkspaceTest
{
    [Test]
    public void Outside_any_installation_it_says_where_the_user_goes([Values] bool isInstalled)
    {
        Site.Database = null;
        if (!isInstalled)
        {
            Directory.Delete(Site.PathOf("config"), recursive: true);
        }

        var add = Site.Run("user", "add", "ada");

        Assert.That((add.Exit, add.Error.Contains($"starts a new store in {Site.PathOf("data")}", StringComparison.Ordinal)), Is.EqualTo((0, !isInstalled)), add.Error);
    }
}
