using System.CommandLine;
using System.IO.Compression;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary><c>opac backup</c> writes the whole installation to a zip file.</summary>
internal sealed class BackupCommand : OpacCommand
{
    private readonly Argument<string> fileArgument = new("FILE") { Description = "The zip file to write" };

    public BackupCommand()
        : base("backup", "Write the configuration, records and users to one file; a server may run meanwhile")
    {
        Add(fileArgument);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var path = arguments.GetRequiredValue(fileArgument);
        RequireInstallation(invocation);
        RefuseToOverwriteOtherFile(path);

        using var store = invocation.OpenStore();
        var writer = new BackupWriter(invocation.ConfigFolder, store, terminal.Error.WriteLine);
        var catalogueCount = await writer.WriteAsync(path, cancellation);
        store.Actions.Add(Caller.Administrator, ActionKind.BackedUp, path);

        var catalogues = Plural.Of(catalogueCount, "catalogue");
        var users = Plural.Of(store.Users.All.Count, "user");
        terminal.Output.WriteLine($"Wrote {path}, with the configuration, {catalogues} and {users}.");
        return ExitStatus.Done;
    }

    private static void RequireInstallation(Invocation invocation)
    {
        OpacConfiguration.RequireSiteFile(invocation.ConfigFolder);
        if (!invocation.MayHaveStore)
        {
            throw new OpacException($"There is no data folder '{invocation.DataFolder}'. Name it with --data.");
        }
    }

    private static void RefuseToOverwriteOtherFile(string path)
    {
        if (new FileInfo(path) is { Exists: true, Length: > 0 } && !IsBackup(path))
        {
            throw new OpacException($"{path} exists, and is no backup. Choose another name.");
        }
    }

    private static bool IsBackup(string path)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            return zip.GetEntry(BackupManifest.EntryName) is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
