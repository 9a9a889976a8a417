namespace Opac.Tests.Resilience;

/// <summary>
/// Imports onto a small file system, which a shell script mounts in a mount namespace of its own. The script makes the
/// disk larger for each try, so that it fills at ever later steps of the import, until the import fits.
/// </summary>
internal sealed class FullDiskTests : WorkspaceTest
{
    private const int NewRecordCount = 40_000;

    // In every script, $0 is the real executable. For each try, report prints the import's exit code, how many lines of
    // its errors speak of a full disk, and the catalogue's total. It ends the script after the first success.
    private const string ShellFunctions = """
        try_import() {
            "$0" import c new.csv >/dev/null 2>error
            status=$?
            cat error >&2
        }
        report() {
            complaints=$(grep -ciE "full|no space$other_complaint" error)
            total=$("$0" search 'old OR new' --format json | grep -oE '"total": \w+')
            echo "$status $complaints $total"
            [ $status != 0 ] || exit
        }

        """;

    [Test]
    [External]
    public void An_import_that_fills_the_disk_says_so_and_changes_nothing()
    {
        const string Script = """
            mkdir data && mount -t tmpfs -o size=4m small data && "$0" import c old.csv >/dev/null || exit
            for size in 2 3 4 5 6 7 8 10 30; do
                mount -o remount,size=${size}m data
                try_import
                report
            done
            """;

        AssertOnlyTheLastTryChangesRecords(Script);
    }

    // Without room for its write-ahead log PostgreSQL stops, and without room for a table it goes on.
    [External]
    [TestCase("log")]
    [TestCase("tables")]
    public void So_does_one_that_fills_the_disk_of_PostgreSQL(string smallFolder)
    {
        PostgreSqlServer.RequireInstalled();
        var script = $$"""
            # PostgreSQL will not run as root.
            pg() {
                program={{PostgreSqlServer.ProgramFolder}}$1
                shift
                unshare --map-user=1 --map-group=1 $program -D tables/pg "$@" >/dev/null
            }
            port={{ServerProcess.FindFreePort()}}
            options="-h 127.0.0.1 -p $port -k '' -F"
            export OPAC_DATABASE="Host=127.0.0.1;Port=$port;Username=opac;Database=postgres"

            # A full log stops the whole server, and only the session that found it full is told why.
            [ {{smallFolder}} != log ] || other_complaint='|connection to the database was lost'

            mkdir tables log && mount -t tmpfs small tables && mount -t tmpfs small log || exit
            pg initdb -U opac -A trust -E UTF8 --locale=C --no-sync --wal-segsize=1 -X "$PWD/log/pg" || exit
            echo "min_wal_size = 2MB" >>tables/pg/postgresql.conf
            trap 'pg pg_ctl stop -m immediate' EXIT
            pg pg_ctl start -l pg.log -o "$options" && "$0" import c old.csv >/dev/null || exit

            for room in 100 1000 2000 100000; do
                used=$(du -sk {{smallFolder}} | cut -f1)
                mount -o remount,size=$((used + room))k {{smallFolder}}
                try_import
                mount -o remount,size=500m {{smallFolder}}
                pg pg_ctl restart -m immediate -l pg.log -o "$options"
                report
            done
            """;

        AssertOnlyTheLastTryChangesRecords(script);
    }

    [Test]
    public void An_import_that_has_taken_effect_is_a_success_even_if_the_log_of_actions_cannot_grow()
    {
        Site.AddCatalogue("c", "identifier,title\nR1,old");
        MakeStoreRejectNewActions();

        var import = Site.Import("c", "identifier,title\nR1,new");

        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(Site.SearchOutcome("new"), Is.EqualTo("ok 1"));
        Assert.That(
            import.Error,
            Does.Contain("warning: This was done, but is missing from the log of actions: Imported 'input → c'")
        );
    }

    private void MakeStoreRejectNewActions()
    {
        const string ForPostgreSql = "ALTER TABLE actions ADD CHECK (id < 0) NOT VALID";
        const string ForSqlite =
            "CREATE TRIGGER no_room BEFORE INSERT ON actions BEGIN SELECT RAISE(FAIL, 'no room'); END";

        using var installation = Site.Open();
        installation.Store.Database.Execute(installation.Store.Location.IsShared ? ForPostgreSql : ForSqlite, null);
    }

    private void AssertOnlyTheLastTryChangesRecords(string script)
    {
        var unshare = Needs.Program("unshare");
        string[] inNewNamespace = ["--map-root-user", "--mount"];
        var probe = Processes.Run(unshare, [.. inNewNamespace, "true"]);
        Assume.That(probe.Exit, Is.Zero, "This kernel allows no mount namespace.");

        var newRows = LongText.Numbered(NewRecordCount, number => $"\nR{number},new w{number}x w{number}y");
        Site.WriteTarget("c");
        Site.Write("old.csv", "identifier,title\nR1,old");
        Site.Write("new.csv", "identifier,title" + newRows);

        string[] arguments = [.. inNewNamespace, "sh", "-c", ShellFunctions + script, Workspace.Executable];
        var run = Processes.WaitForResult(Processes.Start(unshare, arguments, Site.Root));

        const string FailedTry = "2 1 \"total\": 1";
        const string SuccessfulTry = "0 0 \"total\": 40000";
        Assert.That(run.FlatOutput, Does.Match($"^({FailedTry} ){{3,}}{SuccessfulTry}$"), run.Error);
    }
}
