using System.IO.Compression;
using System.Text.Json;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Backups;

/// <summary>Writes a configuration and its data folder into one zip file, while a server and imports may run.</summary>
/// <param name="tell">Told of each wait, and of what is left out.</param>
internal sealed class BackupWriter(string configFolder, SiteStore store, Action<string> tell)
{
    private readonly Dictionary<string, string> checksums = [];
    private readonly string scratch = store.ScratchPath();

    /// <summary>Otherwise a lost catalogue stops the backup, which might replace the last one that has it.</summary>
    public bool LeavesOutLost { get; init; }

    /// <returns>The number of catalogues.</returns>
    /// <exception cref="OpacException">A file cannot be read, or a catalogue is lost.</exception>
    public async Task<int> WriteAsync(string path, CancellationToken cancellation)
    {
        // Listed before the backup exists, as it may be made inside that folder.
        var configuration = ConfigFiles().Where(file => file != Path.GetFullPath(path)).ToList();
        try
        {
            return await AtomicFile.WriteAsync(path, output => Task.FromResult(Write(output, configuration, cancellation)), isPrivate: true);
        }
        catch (Exception fault) when (fault is OpacException || StoreFailure.Is(fault))
        {
            throw new OpacException($"No backup was made: {fault.Message}");
        }
    }

    private static string[] FilesIn(string folder) => Directory.Exists(folder) ? Directory.GetFiles(folder) : [];

    // Hidden files, such as a version control's, are left out.
    private IEnumerable<string> ConfigFiles()
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(configFolder));
        var data = Path.TrimEndingDirectorySeparator(store.DataFolder);
        string[] others = data == root ? [.. SiteStore.Parts.Select(part => Path.Combine(data, part))] : root.StartsWith(data + Path.DirectorySeparatorChar, StringComparison.Ordinal) ? []
            : [data + Path.DirectorySeparatorChar];
        return Directory.EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false })
            .Where(file => !others.Any(other => file.StartsWith(other, StringComparison.Ordinal)));
    }

    private int Write(Stream output, List<string> configuration, CancellationToken cancellation)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string file, string name)
        {
            using var content = InputFile.Open(file);
            var created = zip.CreateEntry(name, CompressionLevel.Fastest);
            created.ExternalAttributes = OperatingSystem.IsWindows() ? 0 : (created.ExternalAttributes & ~(0xFFF << 16)) | ((int)File.GetUnixFileMode(content.SafeFileHandle) << 16);
            using var entry = created.Open();
            checksums[name] = BackupManifest.Copy(content, entry, cancellation);
        }

        string DataName(string file) => "data/" + Path.GetRelativePath(store.DataFolder, file).Replace(Path.DirectorySeparatorChar, '/');

        void AddDatabase(StoreDatabase database, string name)
        {
            try
            {
                AtomicFile.CreatePrivate(scratch).Dispose();
                database.CopyTo(scratch);
                Add(scratch, DataName(store.Location.PathOf(name)));
            }
            finally
            {
                File.Delete(scratch);
            }
        }

        configuration.ForEach(file => Add(file, "config/" + Path.GetRelativePath(configFolder, file).Replace(Path.DirectorySeparatorChar, '/')));
        store.Queries.Flush();
        store.Databases.ToList().ForEach(database => AddDatabase(database.Store, database.Name));

        var count = 0;
        foreach (var id in CatalogueFiles.StoredIn(store.Location).Union(CatalogueFiles.IndexedIn(store.Location)))
        {
            // The index comes too, since a rebuilt one may rank differently. The lock keeps it in step with the store.
            using var files = new CatalogueFiles(store.Location, id, Languages.English);
            using var held = files.WriterLock.Acquire(() => tell($"Waiting for the import into '{id}' to end."), cancellation);
            if (files.IsLost())
            {
                if (!LeavesOutLost)
                {
                    throw files.Explain(files.Loss());
                }

                tell($"'{id}' has lost its records, so there are none to keep.");
            }
            else if (files.Store.Exists)
            {
                AddDatabase(files.Store, files.StoreName);
                FilesIn(files.Index.Location).ToList().ForEach(file => Add(file, DataName(file)));
                count++;
            }
        }

        using var manifest = zip.CreateEntry(BackupManifest.EntryName).Open();
        JsonSerializer.Serialize(manifest, new BackupManifest(BackupManifest.CurrentFormat, store.Database.Now.ToDateTimeOffset(), checksums));
        return count;
    }
}
