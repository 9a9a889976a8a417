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
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Runtime.Backups;

/// <summary>Puts a backup in the place of a configuration and its data. A server may run meanwhile, and follows.</summary>
/// <param name="tell">Told of each wait.</param>
internal sealed class BackupReader(string configFolder, SiteStore store, Action<string> tell) : IDisposable
{
    private readonly string stage = store.ScratchPath();

    private string StagedData => Path.Combine(stage, "data");

    /// <summary>Unpacks and checks all of it, and changes nothing yet.</summary>
    /// <exception cref="OpacException">It is no backup, is damaged, or comes from a later release.</exception>
    public BackupManifest Unpack(string path, CancellationToken cancellation)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            using var described = zip.GetEntry(BackupManifest.EntryName)?.Open() ?? throw new InvalidDataException($"It has no {BackupManifest.EntryName}.");
            var manifest = JsonSerializer.Deserialize<BackupManifest>(described) is { Checksums: not null } read ? read : throw new InvalidDataException("Its manifest is empty.");
            if (manifest.Format > BackupManifest.CurrentFormat)
            {
                throw new OpacException($"{path} was written by a later release of Opac, and this one cannot read it. Upgrade Opac.");
            }

            manifest.Checksums.ToList().ForEach(entry => Unpack(zip, entry.Key, entry.Value, cancellation));
            // Opening a database migrates it, or refuses it.
            using var site = new SiteStore(StagedData, SystemClock.Instance, NullLogger.Instance);
            site.Databases.ToList().ForEach(database => database.Store.Open().Dispose());
            // The folder that was backed up may have lagged behind what other nodes had saved.
            site.Database.List<(string Name, string? Text)>("SELECT name, content FROM edited_files").Select(file => new FileDraft(file.Name, file.Text))
                .Where(file => file.Name == OpacConfiguration.SiteFile || file.Name == $"{OpacConfiguration.TargetsFolder}/{Path.GetFileName(file.Name)}")
                .ToList().ForEach(file => ConfigEditor.Replace(file, Path.Combine(stage, "config")));
            site.Database.Execute("DELETE FROM uploads; DELETE FROM edited_files");
            foreach (var id in CatalogueFiles.StoredIn(site.Location))
            {
                using var files = new CatalogueFiles(site.Location, id, Languages.English);
                files.Store.Open().Dispose();
            }

            return manifest;
        }
        catch (Exception fault) when (fault is InvalidDataException or JsonException or SqliteException)
        {
            throw new OpacException($"{path} is no backup of Opac, or is damaged, so nothing was changed. {fault.Message}");
        }
    }

    /// <summary>Each database changes whole. It cannot be cancelled; after a crash, it is run again.</summary>
    public async Task ApplyAsync()
    {
        using var site = new SiteStore(StagedData, SystemClock.Instance, NullLogger.Instance);
        IEnumerable<string> Names() => OpacConfiguration.TargetFiles(configFolder).Select(file => $"{OpacConfiguration.TargetsFolder}/{Path.GetFileName(file)}");
        List<string> earlier = [.. Names()];
        store.Databases.Zip(site.Databases).ToList().ForEach(pair => pair.First.Store.ReplaceWith((SqliteFile)pair.Second.Store));
        CatalogueFiles.StoredIn(site.Location).ForEach(id => Restore(id, site.Location));
        var staged = Path.Combine(stage, "config");
        await CopyAsync(staged, configFolder);
        OpacConfiguration.TargetFiles(configFolder).Where(file => !File.Exists(Path.Combine(staged, Path.GetRelativePath(configFolder, file)))).ToList().ForEach(File.Delete);
        new SharedFiles(configFolder, store.Database).PutAll(earlier.Union(Names()).Append(OpacConfiguration.SiteFile));
    }

    public void Dispose()
    {
        if (Directory.Exists(stage))
        {
            Directory.Delete(stage, recursive: true);
        }
    }

    private static async Task CopyAsync(string from, string to)
    {
        foreach (var file in Directory.Exists(from) ? Directory.GetFiles(from, "*", SearchOption.AllDirectories) : [])
        {
            var path = Path.GetFullPath(Path.Combine(to, Path.GetRelativePath(from, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            await using var content = File.OpenRead(file);
            var isPrivate = !OperatingSystem.IsWindows() && !File.GetUnixFileMode(file).HasFlag(UnixFileMode.OtherRead);
            await AtomicFile.WriteAsync(path, output => Task.FromResult(BackupManifest.Copy(content, output, CancellationToken.None)), isPrivate);
        }
    }

    private void Unpack(ZipArchive zip, string name, string checksum, CancellationToken cancellation)
    {
        var path = Path.GetFullPath(Path.Combine(stage, name));
        if (!path.StartsWith(stage + Path.DirectorySeparatorChar, StringComparison.Ordinal) || zip.GetEntry(name) is not { } entry)
        {
            throw new InvalidDataException($"It lacks '{CleanText.Excerpt(name)}', or that lies outside its folders.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var content = entry.Open();
        using var file = ((entry.ExternalAttributes >> 16) & (int)UnixFileMode.OtherRead) != 0 ? File.Create(path) : AtomicFile.CreatePrivate(path);
        if (BackupManifest.Copy(content, file, cancellation) != checksum)
        {
            throw new InvalidDataException($"'{CleanText.Excerpt(name)}' fails its checksum.");
        }
    }

    private void Restore(string id, StoreLocation from)
    {
        using var staged = new CatalogueFiles(from, id, Languages.English);
        using var live = new CatalogueFiles(store.Location, id, Languages.English);
        using var held = live.WriterLock.Acquire(() => tell($"Waiting for the import into '{id}' to end."), CancellationToken.None);
        if (store.Location.IsShared && staged.Read(log => log.Head == LogMark.Start && !staged.IsLost(log)))
        {
            // Other nodes' indexes may remember records. A mark tells them that the store is empty on purpose.
            using var writer = new StoreWriter(staged.Store, () => { }, CancellationToken.None);
            writer.Seal(evenIfUnchanged: true);
            writer.Commit(SystemClock.Instance);
        }

        live.Store.ReplaceWith((SqliteFile)staged.Store);
        live.Index.Empty();
        foreach (var file in Directory.Exists(staged.Index.Location) ? Directory.GetFiles(staged.Index.Location) : [])
        {
            File.Move(file, Path.Combine(live.Index.Location, Path.GetFileName(file)));
        }
    }
}
