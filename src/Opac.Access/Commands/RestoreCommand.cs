using System.CommandLine;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

internal sealed class RestoreCommand : OpacCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A file that opac backup wrote" };
    private readonly Option<bool> replace = new("--replace") { Description = "Replace the installation that is there, after backing it up into the data folder" };

    public RestoreCommand()
        : base("restore", "Put a backup into the configuration's folder and the data folder; a server may run meanwhile")
    {
        Add(file);
        Add(replace);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        var path = run.Arguments.GetRequiredValue(file);
        using var store = run.OpenStore();
        var holdsData = store.Databases.Any(database => database.Store.Exists) || CatalogueFiles.ListStoredIds(store.Location).Count > 0;
        var holdsConfiguration = File.Exists(Path.Combine(run.ConfigFolder, OpacConfiguration.SiteFile)) || OpacConfiguration.ListTargetFiles(run.ConfigFolder).Any();
        if ((holdsData || holdsConfiguration) && !run.Arguments.GetValue(replace))
        {
            var holder = holdsData && store.Location.IsShared ? $"The database that {StoreLocation.ConnectionStringVariable} names" : $"'{(holdsData ? run.DataFolder : run.ConfigFolder)}'";
            throw new OpacException($"{holder} holds an installation. Restore into an empty one, or add --replace.");
        }

        using var backup = new BackupReader(run.ConfigFolder, store, run.Terminal.Error.WriteLine);
        var manifest = backup.Unpack(path, run.Cancellation);
        if (holdsData || holdsConfiguration)
        {
            var earlier = Path.Combine(run.DataFolder, FormattableString.Invariant($"backup-before-restore-{DateTime.UtcNow:yyyyMMdd-HHmmss}.zip"));
            var writer = new BackupWriter(Directory.CreateDirectory(run.ConfigFolder).FullName, store, run.Terminal.Error.WriteLine) { SkipsLostCatalogues = true };
            await writer.WriteAsync(earlier, run.Cancellation);
            run.Terminal.Output.WriteLine($"What was there is kept in {earlier}.");
        }

        await backup.ApplyAsync();
        store.Actions.Add(Caller.Administrator, ActionKind.Restored, path);
        run.Terminal.Output.WriteLine(FormattableString.Invariant($"Restored the backup of {manifest.MadeAt:yyyy-MM-dd HH:mm} UTC into {run.ConfigFolder} and {run.DataFolder}."));
        return ExitStatus.Done;
    }
}
