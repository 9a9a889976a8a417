using System.CommandLine;
using System.IO.Compression;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

internal sealed class BackupCommand : OpacCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The zip file to write" };

    public BackupCommand()
        : base("backup", "Write the configuration, records and users to one file; a server may run meanwhile") => Add(file);

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        var path = run.Arguments.GetRequiredValue(file);
        OpacConfiguration.RequireSiteFile(run.ConfigFolder);
        if (!Directory.Exists(run.DataFolder) && string.IsNullOrEmpty(run.Terminal.Database))
        {
            throw new OpacException($"There is no data folder '{run.DataFolder}'. Name it with --data.");
        }

        if (new FileInfo(path) is { Exists: true, Length: > 0 } && !IsBackup(path))
        {
            throw new OpacException($"{path} exists, and is no backup. Choose another name.");
        }

        using var store = run.OpenStore();
        var catalogues = await new BackupWriter(run.ConfigFolder, store, run.Terminal.Error.WriteLine).WriteAsync(path, run.Cancellation);
        store.Actions.Add(Caller.Administrator, ActionKind.BackedUp, path);
        run.Terminal.Output.WriteLine($"Wrote {path}, with the configuration, {Plural.Of(catalogues, "catalogue")} and {Plural.Of(store.Users.All.Count, "user")}.");
        return ExitStatus.Done;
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
