namespace Opac.Tests.Resilience;

/// <summary>On a small file system of the test's own, in a mount namespace of its own.</summary>
internal sealed class FullDiskTests : WorkspaceTest
{
    [Test]
    public void An_import_that_fills_the_disk_says_so_and_changes_nothing()
    {
        var unshare = Needs.Program("unshare");
        Assume.That(Processes.Run(unshare, "--map-root-user", "--mount", "true").Exit, Is.Zero, "This kernel allows no mount namespace.");
        Site.Target("c").Write("old.csv", "identifier,title\nR1,old");
        Site.Write("new.csv", "identifier,title" + string.Concat(Enumerable.Range(1, 40_000).Select(number => $"\nR{number},new w{number}x w{number}y")));
        // As the disk grows, it fills at ever later steps, until the import fits.
        const string Script = """
            mkdir data && mount -t tmpfs -o size=4m small data && "$0" import c old.csv >/dev/null || exit
            for size in 2 3 4 5 6 7 8 10 30; do
                mount -o remount,size=${size}m data
                "$0" import c new.csv >/dev/null 2>error; status=$?
                echo "$status $(grep -ciE 'full|no space' error) $("$0" search 'old OR new' --format json | grep -oE '"total": \w+')"
                [ $status = 0 ] && exit
            done
            """;
        var run = Processes.Finish(Processes.Start(unshare, ["--map-root-user", "--mount", "sh", "-c", Script, Path.Combine(AppContext.BaseDirectory, "opac")], Site.Root));
        Assert.That(run.Flat, Does.Match("""^(2 1 "total": 1 ){3,}0 0 "total": 40000$"""), run.Error);
    }
}
