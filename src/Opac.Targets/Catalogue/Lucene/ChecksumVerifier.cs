using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.IO.Hashing;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Verifies the files of an index, each of which ends with the CRC-32 of the rest. Lucene's own check is about ten
/// times slower. A file is read again only when its length or time has changed. It is thread-safe.
/// </summary>
internal sealed class ChecksumVerifier(string folder)
{
    private const int ChecksumLength = sizeof(long);
    private const int BufferLength = 1 << 16;

    private readonly ConcurrentDictionary<FileVersion, bool> results = new();

    /// <exception cref="IOException">The file is missing, or too short to have a checksum.</exception>
    public bool IsIntact(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        var version = new FileVersion(name, file.Length, file.LastWriteTimeUtc);
        return results.GetOrAdd(version, _ => MatchesChecksum(file));
    }

    /// <summary>Has every file read again.</summary>
    public void ForgetResults() => results.Clear();

    private static bool MatchesChecksum(FileInfo file)
    {
        using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var checksum = new Crc32();
        var buffer = new byte[BufferLength];
        for (var remaining = stream.Length - ChecksumLength; remaining > 0; remaining -= buffer.Length)
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(remaining, buffer.Length));
            stream.ReadExactly(chunk);
            checksum.Append(chunk);
        }

        stream.ReadExactly(buffer, 0, ChecksumLength);
        return BinaryPrimitives.ReadInt64BigEndian(buffer) == checksum.GetCurrentHashAsUInt32();
    }

    private readonly record struct FileVersion(string Name, long Length, DateTime WrittenAt);
}
