using System.Buffers;
using System.Text;

namespace Opac.Import.Files.Text;

/// <summary>Counts how much of a file beyond ASCII is valid UTF-8, and how much is not.</summary>
internal sealed class Utf8Statistics
{
    private const int BufferSize = 1 << 20;
    private const byte FirstBeyondAscii = 0x80;

    // Western European words seldom have more accented letters in a row than this.
    private const int MaxWesternRunLength = 3;

    // How many bytes beyond ASCII have followed one another, up to the last one counted.
    private int runLength;

    public long ValidSequences { get; private set; }

    /// <summary>The number of bytes that belong to no valid sequence.</summary>
    public long StrayBytes { get; private set; }

    /// <summary>The stray bytes that stand in long runs without ASCII, as in Cyrillic or Greek words.</summary>
    public long StrayBytesInRuns { get; private set; }

    /// <summary>The stray bytes at the very end that begin a valid sequence.</summary>
    public int UnfinishedBytes { get; private set; }

    /// <summary>Reads the stream to its end, or up to that length.</summary>
    public static Utf8Statistics Collect(Stream stream, long length, CancellationToken cancellation)
    {
        var statistics = new Utf8Statistics();
        var buffer = new byte[BufferSize];
        var carriedOver = 0;
        var isAtEnd = false;
        while (!isAtEnd)
        {
            cancellation.ThrowIfCancellationRequested();
            var wantedBytes = (int)Math.Min(buffer.Length - carriedOver, length - stream.Position);
            var bytesRead = stream.Read(buffer, carriedOver, wantedBytes);
            isAtEnd = bytesRead == 0;

            var incomplete = statistics.Count(buffer.AsSpan(0, carriedOver + bytesRead), isAtEnd);
            incomplete.CopyTo(buffer);
            carriedOver = incomplete.Length;
        }

        return statistics;
    }

    /// <returns>The start of a sequence that the end of the block cuts off, to be counted with the next.</returns>
    private ReadOnlySpan<byte> Count(ReadOnlySpan<byte> block, bool isLastBlock)
    {
        var rest = block;
        while (true)
        {
            var asciiLength = rest.IndexOfAnyInRange(FirstBeyondAscii, byte.MaxValue);
            if (asciiLength < 0)
            {
                return [];
            }

            rest = rest[asciiLength..];
            var status = Rune.DecodeFromUtf8(rest, out _, out var length);
            if (status == OperationStatus.NeedMoreData && !isLastBlock)
            {
                return rest;
            }

            runLength = asciiLength == 0 ? runLength + length : length;
            if (status == OperationStatus.Done)
            {
                ValidSequences++;
            }
            else
            {
                CountStrayBytes(length);
                UnfinishedBytes = status == OperationStatus.NeedMoreData ? length : 0;
            }

            rest = rest[length..];
        }
    }

    private void CountStrayBytes(int count)
    {
        StrayBytes += count;
        if (runLength > MaxWesternRunLength)
        {
            StrayBytesInRuns += count;
        }
    }
}
