namespace Opac.Tests.Resilience;

/// <summary>Makes damaged variants of good input. The same seed and samples give the same variants.</summary>
internal sealed class Mutator(int seed, byte[][] samples)
{
    private const int MaxMutations = 3;
    private const int MaxPieceLength = 5;
    private const int MaxRepeats = 599;

    private readonly Random random = new(seed);

    /// <summary>Picks one of the samples, and returns a copy that has been mutated up to three times.</summary>
    public byte[] CreateVariant()
    {
        var mutationCount = random.Next(1, MaxMutations + 1);
        var bytes = samples[random.Next(samples.Length)];
        for (var mutation = 0; mutation < mutationCount; mutation++)
        {
            bytes = Mutate(bytes);
        }

        return bytes;
    }

    private static byte[] RemovePiece(byte[] bytes, int start, int end) => [.. bytes[..start], .. bytes[end..]];

    /// <summary>Changes the byte at a position. The position just past the end changes nothing.</summary>
    private static byte[] ChangeByte(byte[] bytes, int position, Func<byte, byte> change)
    {
        byte[] changed = [.. bytes];
        if (position < changed.Length)
        {
            changed[position] = change(changed[position]);
        }

        return changed;
    }

    private byte[] Mutate(byte[] bytes)
    {
        var start = random.Next(bytes.Length + 1);
        var end = Math.Min(bytes.Length, start + random.Next(1, MaxPieceLength + 1));
        return random.Next(8) switch
        {
            0 => RemovePiece(bytes, start, end),
            1 => RepeatPiece(bytes, start, end),
            2 => ContinueElsewhere(bytes, start),
            3 or 4 => ChangeByte(bytes, start, _ => (byte)random.Next(byte.MaxValue + 1)),
            5 or 6 => ChangeByte(bytes, start, _ => bytes[random.Next(bytes.Length)]),
            _ => ChangeByte(bytes, start, value => (byte)(value ^ 1)),
        };
    }

    private byte[] RepeatPiece(byte[] bytes, int start, int end)
    {
        var copies = Enumerable.Repeat(bytes[start..end], random.Next(2, MaxRepeats + 1));
        return [.. bytes[..start], .. copies.SelectMany(piece => piece), .. bytes[end..]];
    }

    /// <summary>Goes on from a random position, which either skips or repeats a stretch of any length.</summary>
    private byte[] ContinueElsewhere(byte[] bytes, int start)
    {
        var resumeAt = random.Next(bytes.Length + 1);
        return [.. bytes[..start], .. bytes[resumeAt..]];
    }
}
