using System.Text;
using Opac.Aggregation;

namespace Opac.Import.Files.Text;

/// <summary>Reads numbered lines that end in CR, LF or both. Lines can be put back, and none grows without bound.</summary>
internal sealed class LineReader : IDisposable
{
    /// <summary>A longer line is cut to this length.</summary>
    public const int LongestLine = 16 << 20;

    private readonly string path;
    private readonly EncodingDetector survey;
    private readonly FileStream stream;
    private readonly StreamReader reader;
    private readonly Stack<string> returned = new();
    private readonly char[] buffer = new char[1 << 16];
    private int at, end;
    private bool followsReturn;

    public LineReader(string path, EncodingDetector survey)
    {
        (this.path, this.survey, stream) = (path, survey, InputFile.Open(path));
        Length = stream.Length;
        stream.Position = survey.Start;
        reader = new StreamReader(stream, survey.Encoding, detectEncodingFromByteOrderMarks: false, buffer.Length);
    }

    /// <summary>The number of the line read last.</summary>
    public int Number { get; private set; }

    public double PartRead => (double)stream.Position / Length;

    private long Length { get; }

    /// <exception cref="OpacException">The bytes are not in the file's encoding.</exception>
    public string? Read()
    {
        var line = returned.TryPop(out var again) ? again : ReadNew();
        Number += line is null ? 0 : 1;
        return line;
    }

    /// <summary>Puts back the lines read last, given in the order in which they were read.</summary>
    public void Return(List<string> lines)
    {
        Number -= lines.Count;
        for (var index = lines.Count - 1; index >= 0; index--)
        {
            returned.Push(lines[index]);
        }
    }

    public void Dispose() => reader.Dispose();

    private string? ReadNew()
    {
        StringBuilder? start = null;
        while (at < end || Fill())
        {
            if (followsReturn)
            {
                followsReturn = false;
                at += buffer[at] == '\n' ? 1 : 0;
                continue;
            }

            var rest = buffer.AsSpan(at, end - at);
            var stop = rest.IndexOfAny('\r', '\n');
            var text = stop < 0 ? rest : rest[..stop];
            text = text[..Math.Min(text.Length, LongestLine - (start?.Length ?? 0))];
            if (stop >= 0)
            {
                (at, followsReturn) = (at + stop + 1, rest[stop] == '\r');
                return start?.Append(text).ToString() ?? text.ToString();
            }

            (start ??= new StringBuilder()).Append(text);
            at = end;
        }

        return start?.ToString();
    }

    private bool Fill()
    {
        try
        {
            (at, end) = (0, reader.Read(buffer));
            return end > 0;
        }
        catch (DecoderFallbackException)
        {
            throw new OpacException($"{path}, line {LineOfFault()}: this is not {survey.Name} text. Correct <file encoding=\"…\"/>, or leave it out to have it detected.");
        }
    }

    // The decoder works a buffer ahead of the lines, so the place takes another, lenient reading.
    private int LineOfFault()
    {
        var lenient = Encoding.GetEncoding(survey.Encoding.CodePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
        return Number + 1 + File.ReadLines(path, lenient).Skip(Number).TakeWhile(line => !line.Contains('\uFFFD')).Count();
    }
}
