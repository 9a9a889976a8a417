namespace Opac.Tests.Resilience;

/// <summary>On a small file system of the test's own, in a mount namespace of its own. As the disk grows, it fills at ever later steps, until the import fits.</summary>
internal sealed class FullDiskTests : WorkspaceTest
{
    [Test]
    public void An_import_that_fills_the_disk_says_so_and_changes_nothing() => AssertOnlyTheLastChanges("""
        mkdir data && mount -t tmpfs -o size=4m small data && "$0" import c old.csv >/dev/null || exit
        for size in 2 3 4 5 6 7 8 10 30; do
            mount -o remount,size=${size}m data
            try_import
            report
        done
        """);

    // Without room for its write-ahead log PostgreSQL stops, and without room for a table it goes on. It will not run as root.
    [TestCase("log")]
    [TestCase("tables")]
    public void So_does_one_that_fills_the_disk_of_PostgreSQL(string small)
    {
        Needs.Require(PostgreSqlServer.Programs is not null, "This needs Debian's postgresql.");
        AssertOnlyTheLastChanges($$"""
            pg() { program=$1; shift; unshare --map-user=1 --map-group=1 {{PostgreSqlServer.Programs}}$program -D tables/pg "$@" >/dev/null; }
            port={{ServerProcess.FreePort()}}
            options="-h 127.0.0.1 -p $port -k '' -F"
            export OPAC_DATABASE="Host=127.0.0.1;Port=$port;Username=opac;Database=postgres"
            mkdir tables log && mount -t tmpfs small tables && mount -t tmpfs small log || exit
            pg initdb -U opac -A trust -E UTF8 --locale=C --no-sync --wal-segsize=1 -X "$PWD/log/pg" || exit
            echo "min_wal_size = 2MB" >>tables/pg/postgresql.conf
            trap 'pg pg_ctl stop -m immediate' EXIT
            pg pg_ctl start -l pg.log -o "$options" && "$0" import c old.csv >/dev/null || exit
            for room in 100 1000 2000 100000; do
                mount -o remount,size=$(($(du -sk {{small}} | cut -f1) + room))k {{small}}
                try_import
                mount -o remount,size=500m {{small}}
                pg pg_ctl restart -m immediate -l pg.log -o "$options"
                report
            done
            """);
    }

    [Test]
    public void An_import_that_has_taken_effect_is_a_success_even_if_the_log_of_actions_cannot_grow()
    {
        using (var installation = Site.Catalogue("c", "identifier,title\nR1,old").Open())
        {
            var refusal = installation.Store.Location.IsShared ? "ALTER TABLE actions ADD CHECK (id < 0) NOT VALID"
                : "CREATE TRIGGER no_room BEFORE INSERT ON actions BEGIN SELECT RAISE(FAIL, 'no room'); END";
            installation.Store.Database.Execute(refusal, null);
        }

        var import = Site.Import("c", "identifier,title\nR1,new");

        Assert.That((import.Exit, Site.Outcome("new")), Is.EqualTo((0, "ok 1")), import.Error);
        Assert.That(import.Error, Does.Contain("warning: This was done, but is missing from the log of actions: Imported 'input → c'"));
    }

    private void AssertOnlyTheLastChanges(string script)
    {
        const string Steps = """
            try_import() { "$0" import c new.csv >/dev/null 2>error; status=$?; cat error >&2; }
            report() {
                echo "$status $(grep -ciE 'full|no space' error) $("$0" search 'old OR new' --format json | grep -oE '"total": \w+')"
                [ $status != 0 ] || exit
            }

            """;
        var unshare = Needs.Program("unshare");
        Assume.That(Processes.Run(unshare, "--map-root-user", "--mount", "true").Exit, Is.Zero, "This kernel allows no mount namespace.");
        Site.Target("c").Write("old.csv", "identifier,title\nR1,old");
        Site.Write("new.csv", "identifier,title" + string.Concat(Enumerable.Range(1, 40_000).Select(number => $"\nR{number},new w{number}x w{number}y")));

        var run = Processes.Finish(Processes.Start(unshare, ["--map-root-user", "--mount", "sh", "-c", Steps + script, Path.Combine(AppContext.BaseDirectory, "opac")], Site.Root));

        Assert.That(run.Flat, Does.Match("""^(2 1 "total": 1 ){3,}0 0 "total": 40000$"""), run.Error);
    }
}
