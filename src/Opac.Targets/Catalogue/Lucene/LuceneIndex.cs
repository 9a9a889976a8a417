using Lucene.Net.Index;
using Lucene.Net.Store;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Writing;
using Opac.Targets.Catalogue.Store;
using Directory = System.IO.Directory;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A catalogue's index in embedded Lucene.NET, kept in one folder of this node.</summary>
internal sealed class LuceneIndex(string folder, string language) : ICatalogueIndex
{
    private readonly ChecksumVerifier checksums = new(folder);

    public string Location => folder;

    public LatestCommit OpenLatest()
    {
        var directory = OpenDirectory();
        var latest = OpenLatest(directory);
        if (latest.Snapshot is null)
        {
            directory.Dispose();
        }

        return latest;
    }

    public void SuspectDamage() => checksums.ForgetResults();

    public bool RemembersRecords()
    {
        try
        {
            using var directory = OpenDirectory();
            return CommitData.HasChanges(ReadLatestCommit(directory).UserData);
        }
        catch (Exception)
        {
            // An index that is missing or damaged is no witness.
            return false;
        }
    }

    public IIndexUpdate PrepareUpdate(
        ChangeLog changeLog,
        LogMark? start,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        if (start is null)
        {
            EmptyFolder();
        }

        var update = LuceneUpdate.Begin(OpenDirectory(), start, language);
        try
        {
            update.Prepare(changeLog, progress, cancellation);
            return update;
        }
        catch
        {
            update.Dispose();
            throw;
        }
    }

    public IReadOnlyList<string> ListBackupFiles() => Directory.Exists(folder) ? Directory.GetFiles(folder) : [];

    public void Restore(IReadOnlyList<string> backupFiles)
    {
        EmptyFolder();
        foreach (var file in backupFiles)
        {
            File.Move(file, Path.Combine(folder, Path.GetFileName(file)));
        }
    }

    private static SegmentInfos ReadLatestCommit(FSDirectory directory)
    {
        var commit = new SegmentInfos();
        commit.Read(directory);
        return commit;
    }

    private PositionalDirectory OpenDirectory() => new(folder);

    private LatestCommit OpenLatest(FSDirectory directory)
    {
        DirectoryReader reader;
        try
        {
            // Lucene would allocate whatever a damaged length asks for, so the checksums come first.
            var files = ReadLatestCommit(directory).GetFiles(directory, includeSegmentsFile: true);
            if (files.FirstOrDefault(file => !checksums.IsIntact(file)) is { } damagedFile)
            {
                return LatestCommit.Unusable($"It is damaged: {damagedFile} fails its checksum.");
            }

            reader = DirectoryReader.Open(directory);
        }
        catch (Exception exception) when (exception is IndexNotFoundException or DirectoryNotFoundException)
        {
            var hasFiles = ListBackupFiles().Count > 0;
            return hasFiles ? LatestCommit.Unusable("It is damaged: it has no commit.") : LatestCommit.Missing;
        }
        catch (Exception exception)
        {
            // Damage surfaces as any kind of exception, and the answer to each is to rebuild.
            return LatestCommit.Unusable($"It is damaged: {exception.Message.ReplaceLineEndings(" ")}");
        }

        if (!CommitData.HasCurrentLayout(reader.IndexCommit.UserData, language))
        {
            reader.Dispose();
            return LatestCommit.Unusable("It was made for another language, or by another release of Opac.");
        }

        return LatestCommit.Usable(new LuceneSnapshot(reader, language));
    }

    /// <summary>Leaves the folder without files, and creates it if it is missing.</summary>
    private void EmptyFolder()
    {
        foreach (var file in Directory.CreateDirectory(folder).EnumerateFiles())
        {
            file.Delete();
        }
    }
}
