using Lucene.Net.Index;

namespace Opac.Tests.Support;

/// <summary>Runs a command in the real executable, and has strace kill it at a chosen point.</summary>
internal static class Kills
{
    /// <summary>The exit code of a process that SIGKILL has ended: 128 + 9.</summary>
    public const int ExitCode = 137;

    /// <summary>Kills the command between the commits of a catalogue's store and its index.</summary>
    /// <remarks>
    /// The first phase of Lucene's commit creates the next file segments_N, but keeps its few bytes in a buffer. So the
    /// first write to that file starts the second phase, which comes after the store's commit.
    /// </remarks>
    public static CommandResult RunUntilIndexCommit(Workspace site, string indexFolder, string[] command)
    {
        const string WriteCalls = "write,pwrite64,writev,pwritev";
        string[] options =
        [
            $"--trace={WriteCalls}",
            $"--trace-path={GetNextCommitFile(indexFolder)}",
            // Making the call fail as well ensures that it writes nothing before the signal takes effect.
            $"--inject={WriteCalls}:error=EIO:signal=KILL",
        ];
        return Run(site, options, command);
    }

    /// <summary>Kills the command when one of its threads has a file written to the disk for the nth time.</summary>
    public static CommandResult RunUntilSync(Workspace site, int count, string[] command)
    {
        const string SyncCalls = "fsync,fdatasync";
        return Run(site, [$"--trace={SyncCalls}", $"--inject={SyncCalls}:signal=KILL:when={count}"], command);
    }

    private static CommandResult Run(Workspace site, string[] options, string[] command)
    {
        var strace = Needs.Program("strace", "--trace=none", "true");
        string[] allOptions = ["--follow-forks", "--quiet=attach,exit", .. options];
        return Processes.WaitForResult(site.StartExecutableUnder(strace, allOptions, command));
    }

    private static string GetNextCommitFile(string indexFolder)
    {
        var fileNames = Array.ConvertAll(Directory.GetFiles(indexFolder), Path.GetFileName);
        var nextCommit = SegmentInfos.GetLastCommitGeneration(fileNames) + 1;
        return Path.Combine(
            indexFolder,
            IndexFileNames.FileNameFromGeneration(IndexFileNames.SEGMENTS, "", nextCommit)
        );
    }
}
