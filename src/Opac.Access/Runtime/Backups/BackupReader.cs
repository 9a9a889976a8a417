using System.IO.Compression;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Backups;

/// <summary>
/// Replaces a configuration and its data with a backup, in two steps. <see cref="Unpack"/> checks the backup in a
/// staging folder, and <see cref="ApplyAsync"/> takes it over. A server may run meanwhile, and follows.
/// </summary>
/// <param name="tell">Receives a message whenever the restore has to wait, or accepts damage.</param>
internal sealed class BackupReader(string configFolder, SiteStore store, Action<string> tell) : IDisposable
{
    private readonly string stagingFolder = store.NewScratchPath();

    /// <summary>Whether a damaged store is only a warning. The backup may be all that is left of the others.</summary>
    public bool AcceptsDamagedStores { get; init; }

    private string StagedConfigFolder => Path.Combine(stagingFolder, BackupEntries.ConfigFolder);

    private string StagedDataFolder => Path.Combine(stagingFolder, BackupEntries.DataFolder);

    /// <summary>Unpacks and checks the whole backup, and changes nothing yet.</summary>
    /// <exception cref="OpacException">The file is no backup, is damaged, or comes from a later release.</exception>
    public BackupManifest Unpack(string path, CancellationToken cancellation)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            var manifest = BackupManifest.Read(zip);
            if (manifest.Format > BackupManifest.CurrentFormat)
            {
                throw new OpacException(
                    $"{path} was written by a later release of Opac, and this one cannot read it. Upgrade Opac."
                );
            }

            foreach (var (name, checksum) in manifest.Checksums)
            {
                UnpackEntry(zip, name, checksum, cancellation);
            }

            foreach (var name in manifest.Checksums.Keys.Where(BackupEntries.IsDatabase))
            {
                VerifyStagedDatabase(name, cancellation);
            }

            PrepareStagedData();
            return manifest;
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException or SqliteException)
        {
            throw new OpacException(
                $"{path} is no backup of Opac, or is damaged, so nothing was changed. {exception.Message}"
            );
        }
    }

    /// <summary>
    /// Takes over what was unpacked. Each database changes whole. It cannot be cancelled, and after a crash the restore
    /// has to be run again.
    /// </summary>
    public async Task ApplyAsync()
    {
        using var stagedStore = OpenStagedStore();
        var earlierTargetFiles = ListTargetFileNames();

        foreach (var (live, staged) in store.Databases.Zip(stagedStore.Databases))
        {
            live.Store.LossGuard?.Forget();
            live.Store.ReplaceWith((SqliteFile)staged.Store);
        }

        foreach (var id in CatalogueStorage.ListStoredIds(stagedStore.Location))
        {
            RestoreCatalogue(id, stagedStore.Location);
        }

        await CopyStagedConfigurationAsync();
        DeleteTargetFilesNotInBackup();

        // Other nodes have to learn of the deleted files too.
        var changedFiles = earlierTargetFiles.Union(ListTargetFileNames()).Append(OpacConfiguration.SiteFile);
        new SharedFiles(configFolder, store.Database).ShareAll(changedFiles);
    }

    public void Dispose()
    {
        if (Directory.Exists(stagingFolder))
        {
            Directory.Delete(stagingFolder, recursive: true);
        }
    }

    /// <summary>Returns the name that a target file has within the configuration's folder.</summary>
    private static string NameTargetFile(string path) => $"{OpacConfiguration.TargetsFolder}/{Path.GetFileName(path)}";

    /// <summary>Opening a database migrates it, or refuses it.</summary>
    private static void Migrate(StoreDatabase database) => database.Open().Dispose();

    private SiteStore OpenStagedStore() => new(StagedDataFolder, SystemClock.Instance, NullLogger.Instance);

    private void UnpackEntry(ZipArchive zip, string name, string checksum, CancellationToken cancellation)
    {
        var path = Path.GetFullPath(Path.Combine(stagingFolder, name));
        var staysInside = path.StartsWith(stagingFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        if (!staysInside || zip.GetEntry(name) is not { } entry)
        {
            throw new InvalidDataException($"It lacks '{CleanText.Excerpt(name)}', or that lies outside its folders.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var content = entry.Open();
        using var file = BackupEntries.IsPrivate(entry) ? AtomicFile.CreatePrivate(path) : File.Create(path);
        if (BackupEntries.CopyWithChecksum(content, file, cancellation) != checksum)
        {
            throw new InvalidDataException($"'{CleanText.Excerpt(name)}' fails its checksum.");
        }
    }

    /// <summary>
    /// A checksum shows only that a database is as it was backed up, and it may have been damaged before.
    /// </summary>
    private void VerifyStagedDatabase(string name, CancellationToken cancellation)
    {
        try
        {
            BackupEntries.ChooseVerifier(name).VerifyFile(Path.Combine(stagingFolder, name), cancellation);
        }
        catch (Exception exception) when (exception is InvalidDataException or SqliteException)
        {
            var damage = $"The store '{CleanText.Excerpt(name)}' in the backup is damaged. {exception.Message}";
            if (!AcceptsDamagedStores)
            {
                throw new OpacException($"{damage} Nothing was changed. Restore an earlier backup, or add --force.");
            }

            tell($"warning: {damage}");
        }
    }

    /// <summary>Brings the unpacked databases up to this release, and drops from them what is not restored.</summary>
    private void PrepareStagedData()
    {
        using var stagedStore = OpenStagedStore();
        foreach (var database in stagedStore.Databases)
        {
            Migrate(database.Store);
        }

        StageEditedFiles(stagedStore.Database);
        stagedStore.Database.Execute("DELETE FROM uploads; DELETE FROM edited_files");

        foreach (var id in CatalogueStorage.ListStoredIds(stagedStore.Location))
        {
            using var catalogue = new CatalogueStorage(stagedStore.Location, id, Languages.English);
            Migrate(catalogue.Store);
        }
    }

    /// <summary>
    /// Writes the configuration files that the database has over the unpacked ones. The folder that was backed up may
    /// have lagged behind what other nodes had saved.
    /// </summary>
    private void StageEditedFiles(SiteDatabase stagedDatabase)
    {
        foreach (var (name, text) in stagedDatabase.List<(string, string?)>("SELECT name, content FROM edited_files"))
        {
            // Any other name might lead out of the folder.
            if (name == OpacConfiguration.SiteFile || name == NameTargetFile(name))
            {
                ConfigEditor.WriteFile(new FileDraft(name, text), StagedConfigFolder);
            }
        }
    }

    private List<string> ListTargetFileNames() =>
        [.. OpacConfiguration.ListTargetFiles(configFolder).Select(NameTargetFile)];

    private void RestoreCatalogue(string id, StoreLocation stagedLocation)
    {
        using var staged = new CatalogueStorage(stagedLocation, id, Languages.English);
        using var live = new CatalogueStorage(store.Location, id, Languages.English);
        using var heldLock = live.WriterLock.Acquire(TellOfWait, CancellationToken.None);
        live.RestoreFrom(staged);

        void TellOfWait() => tell($"Waiting for the import into '{id}' to end.");
    }

    private async Task CopyStagedConfigurationAsync()
    {
        if (!Directory.Exists(StagedConfigFolder))
        {
            return;
        }

        foreach (var stagedFile in Directory.GetFiles(StagedConfigFolder, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(StagedConfigFolder, stagedFile);
            await CopyFileAsync(stagedFile, Path.GetFullPath(Path.Combine(configFolder, name)));
        }
    }

    private static async Task CopyFileAsync(string source, string destination)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
        await using var content = File.OpenRead(source);
        var isPrivate = !OperatingSystem.IsWindows() && !File.GetUnixFileMode(source).HasFlag(UnixFileMode.OtherRead);
        await AtomicFile.WriteAsync(destination, CopyToAsync, isPrivate);

        Task<string> CopyToAsync(Stream output) =>
            Task.FromResult(BackupEntries.CopyWithChecksum(content, output, CancellationToken.None));
    }

    private void DeleteTargetFilesNotInBackup()
    {
        foreach (var file in OpacConfiguration.ListTargetFiles(configFolder).ToList())
        {
            var stagedFile = Path.Combine(StagedConfigFolder, Path.GetRelativePath(configFolder, file));
            if (!File.Exists(stagedFile))
            {
                File.Delete(file);
            }
        }
    }
}
