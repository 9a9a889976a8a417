using System.Text;
using Opac.Aggregation;

namespace Opac.Import.Files.Text;

/// <summary>
/// Reads numbered lines that end in CR, LF or both. Lines can be put back, and none grows without bound.
/// </summary>
internal sealed class LineReader : IDisposable
{
    /// <summary>A longer line is cut to this length.</summary>
    public const int MaxLineLength = 16 << 20;

    private const int BufferSize = 1 << 16;
    private const string ReplacementCharacter = "\uFFFD";

    private readonly string path;
    private readonly DetectedEncoding encoding;
    private readonly FileStream stream;
    private readonly long fileLength;
    private readonly Decoder decoder;
    private readonly Stack<string> linesPutBack = new();
    private readonly byte[] bytes = new byte[BufferSize];
    private readonly char[] buffer;
    private int position;
    private int bufferedLength;
    private bool followsCarriageReturn;
    private bool isAtEnd;
    private bool endsInsideCharacter;
    private int? unendedLineNumber;

    public LineReader(string path, DetectedEncoding encoding)
    {
        this.path = path;
        this.encoding = encoding;
        stream = InputFile.Open(path);
        fileLength = stream.Length;
        stream.Position = encoding.PreambleLength;
        decoder = encoding.Encoding.GetDecoder();
        buffer = new char[encoding.Encoding.GetMaxCharCount(BufferSize)];
    }

    /// <summary>The number of the line that was read last, counted from 1.</summary>
    public int LineNumber { get; private set; }

    /// <summary>The share of the file that has been read, from 0 to 1.</summary>
    public double ShareRead => (double)stream.Position / fileLength;

    /// <summary>Whether the line that was read last is the last of the file, and has no line end.</summary>
    public bool IsLineUnended => LineNumber == unendedLineNumber;

    private string? DamageAtEnd
    {
        get
        {
            if (encoding.HasNulTail)
            {
                return NulBytes.TailCause;
            }

            return endsInsideCharacter ? "the file ends inside a character." : null;
        }
    }

    /// <summary>Tells what proves that the file is cut off in the line that was read last, if anything does.</summary>
    /// <returns>The end of a sentence, or null.</returns>
    public string? FindDamage(string line)
    {
        if (IsLineUnended && DamageAtEnd is { } damage)
        {
            return damage;
        }

        return NulBytes.HasHole(line) ? NulBytes.HoleCause : null;
    }

    /// <returns>The next line, or null at the end of the file.</returns>
    /// <exception cref="OpacException">The bytes are not in the file's encoding.</exception>
    public string? ReadLine()
    {
        var line = linesPutBack.Count > 0 ? linesPutBack.Pop() : ReadFromFile();
        if (line is not null)
        {
            LineNumber++;
        }

        return line;
    }

    /// <summary>Puts back the lines that were read last, given in the order in which they were read.</summary>
    public void PutBack(List<string> lines)
    {
        LineNumber -= lines.Count;
        for (var index = lines.Count - 1; index >= 0; index--)
        {
            linesPutBack.Push(lines[index]);
        }
    }

    public void Dispose() => stream.Dispose();

    private string? ReadFromFile()
    {
        // Only a line that goes on past the end of the buffer needs a builder.
        StringBuilder? lineSoFar = null;
        while (position < bufferedLength || FillBuffer())
        {
            if (followsCarriageReturn)
            {
                SkipLineFeed();
                continue;
            }

            var rest = buffer.AsSpan(position, bufferedLength - position);
            var lineEnd = rest.IndexOfAny('\r', '\n');
            var text = lineEnd < 0 ? rest : rest[..lineEnd];
            var room = MaxLineLength - (lineSoFar?.Length ?? 0);
            text = text[..Math.Min(text.Length, room)];
            if (lineEnd >= 0)
            {
                position += lineEnd + 1;
                followsCarriageReturn = rest[lineEnd] == '\r';
                return lineSoFar is null ? text.ToString() : lineSoFar.Append(text).ToString();
            }

            lineSoFar ??= new StringBuilder();
            lineSoFar.Append(text);
            position = bufferedLength;
        }

        // Damage that follows a line end gets an empty line, so that it has a place.
        var hasLastLine = lineSoFar is not null || DamageAtEnd is not null;
        if (!hasLastLine || unendedLineNumber is not null)
        {
            return null;
        }

        unendedLineNumber = LineNumber + 1;
        return lineSoFar?.ToString() ?? "";
    }

    private void SkipLineFeed()
    {
        followsCarriageReturn = false;
        if (buffer[position] == '\n')
        {
            position++;
        }
    }

    /// <returns>False at the end of the file.</returns>
    private bool FillBuffer()
    {
        position = 0;
        bufferedLength = 0;
        while (bufferedLength == 0 && !isAtEnd)
        {
            var wantedBytes = (int)Math.Clamp(encoding.TextLength - stream.Position, 0, bytes.Length);
            var bytesRead = stream.Read(bytes, 0, wantedBytes);
            isAtEnd = bytesRead == 0;
            bufferedLength = Decode(bytes.AsSpan(0, bytesRead));
        }

        return bufferedLength > 0;
    }

    /// <returns>The number of characters that were put into the buffer.</returns>
    private int Decode(ReadOnlySpan<byte> block)
    {
        try
        {
            return decoder.GetChars(block, buffer, flush: isAtEnd);
        }
        catch (DecoderFallbackException) when (isAtEnd)
        {
            endsInsideCharacter = true;
            return 0;
        }
        catch (DecoderFallbackException)
        {
            throw new OpacException(
                $"{path}, line {FindUndecodableLine()}: this is not {encoding.Name} text. "
                    + "Correct <file encoding=\"…\"/>, or leave it out to have it detected."
            );
        }
    }

    // The decoder works a buffer ahead of the lines, so it takes a second, lenient reading to find the line.
    private int FindUndecodableLine()
    {
        var fallback = new DecoderReplacementFallback(ReplacementCharacter);
        var lenient = Encoding.GetEncoding(encoding.Encoding.CodePage, EncoderFallback.ReplacementFallback, fallback);
        var unreadLines = File.ReadLines(path, lenient).Skip(LineNumber);
        var soundLines = unreadLines.TakeWhile(line => !line.Contains(ReplacementCharacter, StringComparison.Ordinal));
        return LineNumber + soundLines.Count() + 1;
    }
}
