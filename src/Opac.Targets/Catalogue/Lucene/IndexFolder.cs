using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Hashing;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>The files of one catalogue's index. Thread-safe.</summary>
internal sealed class IndexFolder(string path, string language)
{
    private readonly ConcurrentDictionary<(string Name, long Length, DateTime Written), bool> intactFiles = new();

    public string Location => path;

    public string Language => language;

    private string Layout => FormattableString.Invariant($"{IndexLayout.Version} {language}");

    /// <summary>The catalogue's own lock guards writing. The memory-mapped directory can crash the process, and measured slower.</summary>
    public FSDirectory OpenDirectory() => new SimpleFSDirectory(path, NoLockFactory.GetNoLockFactory());

    /// <summary>What a commit that reaches <paramref name="mark"/> says of itself.</summary>
    public Dictionary<string, string> CommitData(LogMark mark, CommonWords common) =>
        new() { ["layout"] = Layout, ["number"] = mark.Number.ToString(CultureInfo.InvariantCulture), ["token"] = mark.Token, ["common"] = $"{common}" };

    public static CommonWords CommonWordsIn(IDictionary<string, string> commitData) => new(commitData["common"]);

    /// <summary>The latest commit; null when it is missing, damaged, made by other rules or from another store's history.</summary>
    public IndexSnapshot? OpenLatest(ChangeLog log)
    {
        var directory = OpenDirectory();
        DirectoryReader? reader = null;
        try
        {
            // Lucene would allocate whatever a damaged length asks for, so checksums come first.
            var commit = new SegmentInfos();
            commit.Read(directory);
            if (commit.GetFiles(directory, includeSegmentsFile: true).All(IsIntact))
            {
                reader = DirectoryReader.Open(directory);
            }
        }
        catch (Exception)
        {
            // Damage surfaces as any kind of exception, and the answer to each is to rebuild.
        }

        if (reader?.IndexCommit.UserData is { } data && data.TryGetValue("layout", out var layout) && layout == Layout
            && new LogMark(long.Parse(data["number"], CultureInfo.InvariantCulture), data["token"]) is var mark && log.HasPassed(mark))
        {
            return new IndexSnapshot(reader, mark, language);
        }

        reader?.Dispose();
        directory.Dispose();
        return null;
    }

    /// <summary>Whether the index was made from a store that had records.</summary>
    public bool RemembersRecords()
    {
        try
        {
            using var directory = OpenDirectory();
            var commit = new SegmentInfos();
            commit.Read(directory);
            return commit.UserData["number"] != "0";
        }
        catch (Exception)
        {
            // Missing or damaged, and so no witness.
            return false;
        }
    }

    /// <summary>Has every file read again, after a fault that damage could explain.</summary>
    public void Distrust() => intactFiles.Clear();

    public void Empty()
    {
        foreach (var file in System.IO.Directory.CreateDirectory(path).EnumerateFiles())
        {
            file.Delete();
        }
    }

    // Every Lucene file ends with the CRC-32 of the rest. Lucene's own check is about ten times slower.
    private bool IsIntact(string name)
    {
        var file = new FileInfo(Path.Combine(path, name));
        return intactFiles.GetOrAdd((name, file.Length, file.LastWriteTimeUtc), _ =>
        {
            using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var (checksum, buffer) = (new Crc32(), new byte[1 << 16]);
            for (var left = stream.Length - sizeof(long); left > 0; left -= buffer.Length)
            {
                var chunk = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
                stream.ReadExactly(chunk);
                checksum.Append(chunk);
            }

            stream.ReadExactly(buffer, 0, sizeof(long));
            return BinaryPrimitives.ReadInt64BigEndian(buffer) == checksum.GetCurrentHashAsUInt32();
        });
    }
}
