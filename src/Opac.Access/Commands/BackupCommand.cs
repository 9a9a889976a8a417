using System.CommandLine;
using System.IO.Compression;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary><c>opac backup</c> writes the whole installation to a zip file.</summary>
internal sealed class BackupCommand : OpacCommand
{
    private readonly Argument<string> fileArgument = new("FILE") { Description = "The zip file to write" };

    private readonly Option<bool> forceOption = new("--force")
    {
        Description = "Go on though the store is empty, or FILE holds catalogues, users or a thesaurus that it lacks",
    };

    public BackupCommand()
        : base("backup", "Write the configuration, records and users to one file; a server may run meanwhile")
    {
        Add(fileArgument);
        Add(forceOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        OpacConfiguration.RequireSiteFile(invocation.ConfigFolder);
        var notifier = BackupNotifier.Create(invocation);
        try
        {
            await BackUpAsync(invocation);
        }
        catch (Exception exception) when (notifier is not null && IsUnwatched(invocation))
        {
            await notifier.ReportFailureAsync(StoreFailure.Describe(exception));
            throw;
        }

        if (notifier is not null)
        {
            await notifier.ReportSuccessAsync();
        }

        return ExitStatus.Done;
    }

    // Someone who sees the error, or who has stopped the command, needs no mail about it.
    private static bool IsUnwatched(Invocation invocation) =>
        !invocation.Terminal.IsInteractive && !invocation.Cancellation.IsCancellationRequested;

    private async Task BackUpAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var path = arguments.GetRequiredValue(fileArgument);
        var isForced = arguments.GetValue(forceOption);
        RefuseToOverwriteOtherFile(path);

        using var store = invocation.OpenExistingStore();
        if (!isForced)
        {
            invocation.RequireStoredData(store);
            RefuseStrayDataFolder(invocation, store);
        }

        var writer = new BackupWriter(invocation.ConfigFolder, store, terminal.Error.WriteLine)
        {
            ReplacesFullerBackup = isForced,
        };
        var catalogueCount = await writer.WriteAsync(path, cancellation);
        store.Actions.Add(Caller.Administrator, ActionKind.BackedUp, path);

        var catalogues = Plural.Of(catalogueCount, "catalogue");
        var users = Plural.Of(store.Users.All.Count, "user");
        terminal.Output.WriteLine($"Wrote {path}, with the configuration, {catalogues} and {users}.");
    }

    // Another command may have created a mistyped folder, and nightly backups of that would all be empty.
    private static void RefuseStrayDataFolder(Invocation invocation, SiteStore store)
    {
        if (
            store.Location.IsShared
            || DataFolders.FindIntended(invocation.DataFolder, invocation.ConfigFolder) is not { } other
        )
        {
            return;
        }

        var hasRecords = CatalogueStorage
            .ListIndexedIds(store.Location)
            .Concat(CatalogueStorage.ListStoredIds(store.Location))
            .Any(HasHadRecords);
        if (!hasRecords && store.Users.All.Count == 0)
        {
            throw new OpacException(
                $"The data folder '{invocation.DataFolder}' has no users and no records, but there is also {other}. "
                    + "Name that with --data, or add --force."
            );
        }

        bool HasHadRecords(string id)
        {
            using var catalogue = new CatalogueStorage(store.Location, id, Languages.English);
            return catalogue.IsLost() || catalogue.ReadContent().HasHistory;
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
