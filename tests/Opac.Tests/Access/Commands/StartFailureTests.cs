namespace Opac.Tests.Access.Commands;

/// <summary>What keeps Opac from starting is named.</summary>
internal sealed class StartFailureTests : WorkspaceTest
{
    [Test]
    public void A_lock_file_that_cannot_be_made([Values("site.db.starting.lock", "site.db.migrating")] string name)
    {
        var path = Directory.CreateDirectory(Site.PathOf($"data/{name}")).FullName;

        var run = Site.Run("serve", "--urls", "http://127.0.0.1:0");

        Assert.That(run.Error, Does.StartWith($"error: The lock file {path} cannot be made"));
        Assert.That(run.Exit, Is.EqualTo(ExitCodes.NothingDone));
    }

    [Test]
    [External]
    public void A_runtime_without_ICU([Values("check", "serve")] string command)
    {
        var environment = new Dictionary<string, string> { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" };

        var run = Processes.WaitForResult(Site.StartExecutable(environment, command));

        Assert.That(run.Error, Does.StartWith("error: Opac needs the library ICU"));
        Assert.That(run.Exit, Is.EqualTo(ExitCodes.NothingDone));
    }
}
