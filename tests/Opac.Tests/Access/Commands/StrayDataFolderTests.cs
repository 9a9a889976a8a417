using Opac.Access.Commands;

namespace Opac.Tests.Access.Commands;

/// <summary>Commands that are given the folder "dta" in place of "data".</summary>
internal sealed class StrayDataFolderTests : WorkspaceTest
{
    [SetUp]
    public void AddCatalogue() => Site.AddCatalogue("radio", "identifier,title\nR1,Harbour");

    [TestCase("history")]
    [TestCase("undo")]
    [TestCase("held")]
    public void A_command_about_history_refuses_it_and_creates_nothing(string command)
    {
        Assert.That(RunMistyped(command, "radio").Error, Does.Contain($"but there is {Site.PathOf("data")}"));
        Assert.That(Site.PathOf("dta"), Does.Not.Exist);
    }

    [Test]
    public void A_search_warns_of_it_and_a_backup_refuses_what_that_has_created()
    {
        var search = RunMistyped("search", "harbour");
        var backup = RunMistyped("backup", Site.PathOf("night.zip"));

        Assert.That(search.Error, Does.Contain("warning: This starts a new store"));
        Assert.That(backup.Error, Does.Contain("has no users and no records"));
        Assert.That(Site.PathOf("night.zip"), Does.Not.Exist);
    }

    private CommandResult RunMistyped(params string[] arguments)
    {
        var error = new StringWriter();
        string[] folders = ["--config", Site.PathOf("config"), "--data", Site.PathOf("dta")];
        var running = CommandLine.RunAsync(
            [.. folders, .. arguments],
            new Terminal(TextWriter.Null, error),
            CancellationToken.None
        );
        return new CommandResult((int)running.GetAwaiter().GetResult(), Output: "", error.ToString());
    }
}
