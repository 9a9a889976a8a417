using System.CommandLine;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary><c>opac restore</c> makes an installation from a file that <see cref="BackupCommand"/> wrote.</summary>
internal sealed class RestoreCommand : OpacCommand
{
    private readonly Argument<string> fileArgument = new("FILE") { Description = "A file that opac backup wrote" };

    private readonly Option<bool> replaceOption = new("--replace")
    {
        Description = "Replace the installation that is there, after backing it up into the data folder",
    };

    private readonly Option<bool> forceOption = new("--force")
    {
        Description = "Restore a backup even if one of its stores is damaged",
    };

    public RestoreCommand()
        : base(
            "restore",
            "Put a backup into the configuration's folder and the data folder; a server may run meanwhile"
        )
    {
        Add(fileArgument);
        Add(replaceOption);
        Add(forceOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var path = arguments.GetRequiredValue(fileArgument);
        using var store = invocation.OpenStore();
        var occupiedLocation = FindOccupiedLocation(store, invocation);
        if (occupiedLocation is not null && !arguments.GetValue(replaceOption))
        {
            throw new OpacException(
                $"{occupiedLocation} holds an installation. Restore into an empty one, or add --replace."
            );
        }

        using var backup = new BackupReader(invocation.ConfigFolder, store, terminal.Error.WriteLine)
        {
            AcceptsDamagedStores = arguments.GetValue(forceOption),
        };
        var manifest = backup.Unpack(path, cancellation);
        if (occupiedLocation is not null)
        {
            await BackUpBeforeReplacingAsync(store, invocation);
        }

        await backup.ApplyAsync();
        store.Actions.Add(Caller.Administrator, ActionKind.Restored, path);

        var madeAt = FormattableString.Invariant($"{manifest.MadeAt:yyyy-MM-dd HH:mm}");
        terminal.Output.WriteLine(
            $"Restored the backup of {madeAt} UTC into {invocation.ConfigFolder} and {invocation.DataFolder}."
        );
        return ExitStatus.Done;
    }

    /// <summary>Names the database or the folder that holds an installation already, as a sentence's subject.</summary>
    /// <returns>Null if there is nothing that a restore would replace.</returns>
    private static string? FindOccupiedLocation(SiteStore store, Invocation invocation)
    {
        var holdsData = HoldsData(store);
        var holdsConfiguration = HoldsConfiguration(invocation.ConfigFolder);
        if (holdsData && store.Location.IsShared)
        {
            return $"The database that {StoreLocation.ConnectionStringVariable} names";
        }

        if (holdsData)
        {
            return $"'{invocation.DataFolder}'";
        }

        return holdsConfiguration ? $"'{invocation.ConfigFolder}'" : null;
    }

    private static bool HoldsData(SiteStore store) =>
        store.Databases.Any(database => database.Store.Exists)
        || CatalogueStorage.ListStoredIds(store.Location).Count > 0;

    private static bool HoldsConfiguration(string folder) =>
        File.Exists(Path.Combine(folder, OpacConfiguration.SiteFile))
        || OpacConfiguration.ListTargetFiles(folder).Any();

    private static async Task BackUpBeforeReplacingAsync(SiteStore store, Invocation invocation)
    {
        var fileName = FormattableString.Invariant($"backup-before-restore-{DateTime.UtcNow:yyyyMMdd-HHmmss}.zip");
        var path = Path.Combine(invocation.DataFolder, fileName);
        var configFolder = Directory.CreateDirectory(invocation.ConfigFolder).FullName;
        var writer = new BackupWriter(configFolder, store, invocation.Terminal.Error.WriteLine)
        {
            KeepsWhatIsLeft = true,
            ReplacesFullerBackup = true,
        };
        await writer.WriteAsync(path, invocation.Cancellation);
        invocation.Terminal.Output.WriteLine($"What was there is kept in {path}.");
    }
}
