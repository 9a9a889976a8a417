using System.IO.Compression;
using System.Text.Json;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Backups;

/// <summary>Writes a configuration and its data into one zip file, while a server and imports may run.</summary>
/// <param name="tell">Receives a message whenever the backup has to wait, or leaves something out.</param>
internal sealed class BackupWriter(string configFolder, SiteStore store, Action<string> tell)
{
    private readonly Dictionary<string, string> checksums = [];
    private readonly HashSet<string> filledEntries = [];
    private readonly string scratchFile = store.NewScratchPath();

    /// <summary>
    /// Whether what is lost is left out, and what is damaged is copied as it is, as before a restore that mends them.
    /// Otherwise either stops the backup, which might replace the last good one.
    /// </summary>
    public bool KeepsWhatIsLeft { get; init; }

    /// <summary>
    /// Whether an earlier backup is replaced even if it has catalogues, users or a thesaurus that this lacks.
    /// </summary>
    public bool ReplacesFullerBackup { get; init; }

    /// <summary>
    /// Writes the backup and verifies it, and only then gives it its name. It returns the number of catalogues in it.
    /// </summary>
    /// <exception cref="OpacException">A file cannot be read, or a store is lost or damaged.</exception>
    public async Task<int> WriteAsync(string path, CancellationToken cancellation)
    {
        // The files are listed before the backup exists, as it may be made inside their folder.
        var configFiles = ListConfigFiles().Where(file => file != Path.GetFullPath(path)).ToList();
        try
        {
            return await AtomicFile.WriteAsync(path, WriteToAsync, isPrivate: true);
        }
        catch (Exception exception) when (exception is OpacException || StoreFailure.IsStoreFailure(exception))
        {
            throw new OpacException($"No backup was made: {exception.Message}");
        }

        Task<int> WriteToAsync(Stream draft)
        {
            var catalogueCount = WriteZip(draft, configFiles, cancellation);
            ReadBack(draft, cancellation);
            if (!ReplacesFullerBackup)
            {
                new EarlierBackup(path, scratchFile).RefuseToLoseContent(filledEntries);
            }

            return Task.FromResult(catalogueCount);
        }
    }

    /// <summary>
    /// Reads the written file as a restore would. With their checksums, its stores are those that were verified.
    /// </summary>
    /// <exception cref="OpacException">It differs from what was written.</exception>
    public static void ReadBack(Stream draft, CancellationToken cancellation)
    {
        try
        {
            using var zip = new ZipArchive(draft, ZipArchiveMode.Read, leaveOpen: true);
            foreach (var (name, checksum) in BackupManifest.Read(zip).Checksums)
            {
                using var content = zip.GetEntry(name)?.Open();
                if (content is null || BackupEntries.CopyWithChecksum(content, Stream.Null, cancellation) != checksum)
                {
                    throw new InvalidDataException($"'{name}' fails its checksum.");
                }
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException)
        {
            throw new OpacException($"What was written cannot be read back, so check the disk. {exception.Message}");
        }
    }

    private static bool StartsWithAny(string path, string[] prefixes) =>
        prefixes.Any(prefix => path.StartsWith(prefix, StringComparison.Ordinal));

    private static string NameEntry(string entryFolder, string folder, string file) =>
        $"{entryFolder}/{Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/')}";

    private string NameDataEntry(string file) => NameEntry(BackupEntries.DataFolder, store.DataFolder, file);

    /// <summary>Lists the configuration's files. Hidden ones, such as those of version control, are left out.</summary>
    private IEnumerable<string> ListConfigFiles()
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(configFolder));
        var dataPrefixes = ListDataPrefixes(root);
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        return Directory.EnumerateFiles(root, "*", options).Where(file => !StartsWithAny(file, dataPrefixes));
    }

    /// <summary>Lists how the paths of data start, since the data may lie within the configuration's folder.</summary>
    private string[] ListDataPrefixes(string configRoot)
    {
        var dataRoot = Path.TrimEndingDirectorySeparator(store.DataFolder);
        if (dataRoot == configRoot)
        {
            return [.. SiteStore.OwnNamePrefixes.Select(part => Path.Combine(dataRoot, part))];
        }

        var dataPrefix = dataRoot + Path.DirectorySeparatorChar;
        var isConfigInsideData = configRoot.StartsWith(dataPrefix, StringComparison.Ordinal);
        return isConfigInsideData ? [] : [dataPrefix];
    }

    /// <returns>The number of catalogues.</returns>
    private int WriteZip(Stream output, List<string> configFiles, CancellationToken cancellation)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in configFiles)
        {
            AddFile(zip, file, NameEntry(BackupEntries.ConfigFolder, configFolder, file), cancellation);
        }

        store.Queries.Flush();
        foreach (var database in store.Databases)
        {
            AddSiteDatabase(zip, database, cancellation);
        }

        // A catalogue that has only an index, or only an entry in the registry, may be lost.
        var indexedIds = CatalogueStorage.ListIndexedIds(store.Location);
        var registeredIds = CatalogueStorage.ListRegisteredIds(store.Location);
        var ids = CatalogueStorage.ListStoredIds(store.Location).Union(indexedIds).Union(registeredIds);
        var catalogueCount = 0;
        foreach (var id in ids)
        {
            if (TryAddCatalogue(zip, id, cancellation))
            {
                catalogueCount++;
            }
        }

        AddManifest(zip);
        return catalogueCount;
    }

    /// <summary>
    /// Adds one of the site's databases, unless it has never been needed. A restore takes that for empty.
    /// </summary>
    private void AddSiteDatabase(ZipArchive zip, SiteDatabase database, CancellationToken cancellation)
    {
        if (database.Store.LossGuard is { IsLost: true } guard)
        {
            if (!KeepsWhatIsLeft)
            {
                throw guard.CreateFailure();
            }

            tell($"{database.Store.Name} is lost, so there is nothing to keep of it.");
            return;
        }

        if (database.Store.Exists)
        {
            AddDatabase(zip, database.Store, database.Name, cancellation);
        }
    }

    /// <summary>Adds a catalogue's store and index, or returns false if it has no store to keep.</summary>
    private bool TryAddCatalogue(ZipArchive zip, string id, CancellationToken cancellation)
    {
        // The lock keeps the index in step with the store.
        using var catalogue = new CatalogueStorage(store.Location, id, Languages.English);
        using var heldLock = catalogue.WriterLock.Acquire(TellOfWait, cancellation);
        if (catalogue.IsLost())
        {
            if (!KeepsWhatIsLeft)
            {
                throw catalogue.ExplainFailure(catalogue.CreateLossFailure());
            }

            tell($"'{id}' has lost its records, so there are none to keep.");
            return false;
        }

        if (!catalogue.Store.Exists)
        {
            return false;
        }

        AddDatabase(zip, catalogue.Store, catalogue.StoreName, cancellation);

        // The index is kept too, since a rebuilt one may rank differently.
        foreach (var file in catalogue.Index.ListBackupFiles())
        {
            AddFile(zip, file, NameDataEntry(file), cancellation);
        }

        return true;

        void TellOfWait() => tell($"Waiting for the import into '{id}' to end.");
    }

    /// <summary>Adds a database as a file of SQLite, wherever it is kept.</summary>
    private void AddDatabase(ZipArchive zip, StoreDatabase database, string name, CancellationToken cancellation)
    {
        var entryName = NameDataEntry(store.Location.GetFilePath(name));
        var verifier = BackupEntries.ChooseVerifier(entryName);
        try
        {
            AtomicFile.CreatePrivate(scratchFile).Dispose();
            database.CopyTo(scratchFile);
            if (!KeepsWhatIsLeft)
            {
                verifier.VerifyFile(scratchFile, cancellation);
                NoteIfFilled(entryName);
            }

            AddFile(zip, scratchFile, entryName, cancellation);
        }
        catch (Exception exception) when (StoreFailure.IsDamage(exception))
        {
            throw verifier.ExplainFailure(database, exception);
        }
        finally
        {
            File.Delete(scratchFile);
        }
    }

    private void NoteIfFilled(string entryName)
    {
        if (EarlierBackup.IsFilled(entryName, scratchFile))
        {
            filledEntries.Add(entryName);
        }
    }

    private void AddFile(ZipArchive zip, string file, string entryName, CancellationToken cancellation)
    {
        using var content = InputFile.Open(file);
        var entry = zip.CreateEntry(entryName, CompressionLevel.Fastest);
        BackupEntries.CopyPermissions(content, entry);

        using var output = entry.Open();
        checksums[entryName] = BackupEntries.CopyWithChecksum(content, output, cancellation);
    }

    private void AddManifest(ZipArchive zip)
    {
        using var output = zip.CreateEntry(BackupManifest.EntryName).Open();
        var madeAt = store.Database.Now.ToDateTimeOffset();
        JsonSerializer.Serialize(output, new BackupManifest(BackupManifest.CurrentFormat, madeAt, checksums));
    }
}
