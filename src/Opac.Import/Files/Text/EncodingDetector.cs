using System.Buffers;
using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Text;

/// <summary>Finds a text file's encoding from all of its bytes, since the first accent may be in the last row.</summary>
internal sealed class EncodingDetector
{
    private static readonly Encoding[] Marked =
        [new UTF32Encoding(false, true), new UTF32Encoding(true, true), new UTF8Encoding(true), new UnicodeEncoding(false, true), new UnicodeEncoding(true, true)];

    private long validSequences, strayBytes, strayBytesInRuns;

    private EncodingDetector(Encoding encoding) => Encoding = encoding;

    /// <summary>Never yields U+FFFD for bytes that it cannot read: it throws.</summary>
    public Encoding Encoding { get; private set; }

    public string Name => IsMixed ? "UTF-8 mixed with Windows-1252" : Encoding.WebName.ToUpperInvariant().Replace("WINDOWS", "Windows");

    /// <summary>The length of the byte-order mark.</summary>
    public int Start { get; private init; }

    /// <summary>What the reader of the report should know of a guess.</summary>
    public string? Doubt { get; private set; }

    private bool IsMixed => Encoding.DecoderFallback is StrayByteFallback;

    /// <exception cref="OpacException">The file is no text, or not in the declared encoding.</exception>
    public static EncodingDetector Of(string path, Encoding? declared, CancellationToken cancellation)
    {
        using var stream = InputFile.Open(path);
        var head = new byte[4096];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var marked = Array.Find(Marked, encoding => head.AsSpan().StartsWith(encoding.Preamble));
        var known = marked ?? (declared is null or UnicodeEncoding ? Unmarked16(head) : null) ?? declared;
        if (known is not (UnicodeEncoding or UTF32Encoding) && head.Count(code => code < 9) > Math.Max(1, head.Length / 100))
        {
            throw new OpacException($"{path} holds binary data. Expected CSV, TSV, xlsx or xls.");
        }

        var survey = new EncodingDetector(Strict(known ?? Encoding.UTF8)) { Start = marked?.Preamble.Length ?? 0 };
        if (known is null || (marked is UTF8Encoding && declared is not UTF8Encoding))
        {
            stream.Position = 0;
            survey.CountUtf8(stream, cancellation);
            survey.Decide(path, isMarked: marked is not null);
        }

        return survey;
    }

    private static Encoding Strict(Encoding encoding) =>
        Encoding.GetEncoding(encoding.CodePage == Encoding.Latin1.CodePage ? Encodings.Windows1252.CodePage : encoding.CodePage,
            EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    // In Latin script, every other byte of UTF-16 is zero.
    private static Encoding? Unmarked16(byte[] head)
    {
        var (even, odd) = (head.Where((code, at) => code == 0 && at % 2 == 0).Count(), head.Where((code, at) => code == 0 && at % 2 == 1).Count());
        return odd > head.Length / 4 && even <= odd / 20 ? Encoding.Unicode : even > head.Length / 4 && odd <= even / 20 ? Encoding.BigEndianUnicode : null;
    }

    private void CountUtf8(Stream stream, CancellationToken cancellation)
    {
        var (buffer, kept, run) = (new byte[1 << 20], 0, 0);
        for (var isLast = false; !isLast;)
        {
            cancellation.ThrowIfCancellationRequested();
            var read = stream.Read(buffer.AsSpan(kept));
            isLast = read == 0;
            var rest = buffer.AsSpan(0, kept + read);
            kept = 0;
            while (rest.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var next)
            {
                rest = rest[next..];
                var status = Rune.DecodeFromUtf8(rest, out _, out var length);
                if (status == OperationStatus.NeedMoreData && !isLast)
                {
                    rest.CopyTo(buffer);
                    kept = rest.Length;
                    break;
                }

                run = (next == 0 ? run : 0) + length;
                validSequences += status == OperationStatus.Done ? 1 : 0;
                strayBytes += status == OperationStatus.Done ? 0 : length;
                strayBytesInRuns += status != OperationStatus.Done && run > 3 ? length : 0;
                rest = rest[length..];
            }
        }
    }

    private void Decide(string path, bool isMarked)
    {
        if (strayBytes == 0)
        {
            return;
        }

        // Windows-1252 looks like UTF-8 now and then, as in "ß«", but seldom.
        if (isMarked || validSequences >= strayBytes || (validSequences >= 20 && validSequences * 20 >= strayBytes && strayBytesInRuns * 4 < strayBytes))
        {
            Encoding = Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ExceptionFallback, new StrayByteFallback());
            Doubt = $"it is UTF-8 but for {Plural.Of(strayBytes, "byte")}, read as Windows-1252.";
        }
        else if (strayBytesInRuns * 4 > strayBytes && strayBytesInRuns > 2)
        {
            throw new OpacException($"{path} is neither UTF-8 nor a Western European encoding. Name its encoding in the target file, as in <file encoding=\"windows-1251\"/>.");
        }
        else
        {
            Encoding = Strict(Encodings.Windows1252);
            Doubt = "it is not UTF-8, and is read as Windows-1252. If accents look wrong, name the encoding with <file encoding=\"…\"/>.";
        }
    }

    /// <summary>Whether its start has letters beyond ASCII, all of them in UTF-8.</summary>
    public static bool LooksLikeUtf8(string path)
    {
        using var stream = InputFile.Open(path);
        var start = new byte[1 << 20];
        var read = start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        var whole = read.Length < start.Length ? read : read[..(read.LastIndexOf((byte)'\n') + 1)];
        return !Ascii.IsValid(whole) && System.Text.Unicode.Utf8.IsValid(whole);
    }
}
