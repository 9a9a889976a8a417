using System.Text;
using System.Text.Unicode;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Text;

/// <summary>Finds a text file's encoding from all of its bytes, as the first accent may be in the last row.</summary>
internal static class EncodingDetector
{
    private const int HeadLength = 4096;
    private const int Utf8ProbeLength = 1 << 20;

    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] EncodingsWithMark =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true),
    ];

    /// <param name="declared">The encoding that the target file names, if any. A byte-order mark overrules it.</param>
    /// <param name="maxBytes">Where the text is taken to end, if the file is longer.</param>
    /// <exception cref="OpacException">The file is not text, or its encoding cannot be guessed.</exception>
    public static DetectedEncoding Detect(
        string path,
        Encoding? declared,
        long maxBytes,
        CancellationToken cancellation
    )
    {
        using var stream = InputFile.Open(path);
        var contentLength = stream.Length > maxBytes ? stream.Length : NulBytes.FindContentLength(stream);
        if (contentLength == 0 && stream.Length > 0)
        {
            throw new EmptyFileException($"{path} is empty: it has only NUL bytes.");
        }

        var head = InputFile.ReadUpTo(stream, (int)Math.Min(HeadLength, RoundUp(contentLength, sizeof(char))));
        var marked = Array.Find(EncodingsWithMark, encoding => head.AsSpan().StartsWith(encoding.Preamble));
        var evident = marked ?? ChooseWithoutMark(head, declared);
        if (evident is not (UnicodeEncoding or UTF32Encoding) && LooksBinary(head))
        {
            throw new OpacException($"{path} holds binary data. Expected CSV, TSV, xlsx or xls.");
        }

        var presumed = new DetectedEncoding(MakeStrict(evident ?? Encoding.UTF8), marked?.Preamble.Length ?? 0);

        // In UTF-16 and UTF-32, the last character itself may end in NUL bytes.
        var textLength = RoundUp(contentLength, presumed.Encoding.GetByteCount("\n"));
        var hasNulTail = textLength < stream.Length;
        presumed = presumed with { TextLength = hasNulTail ? textLength : maxBytes, HasNulTail = hasNulTail };

        // Even a file with the mark of UTF-8 may have been added to in another encoding.
        var needsCheck = evident is null || (marked is UTF8Encoding && declared is not UTF8Encoding);
        if (!needsCheck)
        {
            return presumed;
        }

        stream.Position = 0;
        var statistics = Utf8Statistics.Collect(stream, presumed.TextLength, cancellation);

        // A file that is UTF-8 but for its last character is cut off there, which its reader reports.
        var provesUtf8 = marked is not null || statistics.ValidSequences > 0;
        var excusedBytes = provesUtf8 ? statistics.UnfinishedBytes : 0;
        return statistics.StrayBytes == excusedBytes ? presumed : AllowForStrayBytes(path, presumed, statistics);
    }

    /// <summary>Tells whether the start of a file has letters beyond ASCII, and all of them are in UTF-8.</summary>
    public static bool LooksLikeUtf8(string path)
    {
        using var stream = InputFile.Open(path);
        var head = InputFile.ReadUpTo(stream, Utf8ProbeLength).AsSpan();
        if (head.Length == Utf8ProbeLength)
        {
            // The last line may be cut off inside a letter.
            head = head[..(head.LastIndexOf((byte)'\n') + 1)];
        }

        return !Ascii.IsValid(head) && Utf8.IsValid(head);
    }

    private static long RoundUp(long length, int unit) => (length + unit - 1) / unit * unit;

    private static Encoding? ChooseWithoutMark(byte[] head, Encoding? declared)
    {
        if (declared is null or UnicodeEncoding)
        {
            return DetectUtf16(head) ?? declared;
        }

        return declared;
    }

    // In Latin script, every other byte of UTF-16 is zero.
    private static Encoding? DetectUtf16(byte[] head)
    {
        var evenZeros = head.Where((code, index) => code == 0 && index % 2 == 0).Count();
        var oddZeros = head.Where((code, index) => code == 0 && index % 2 == 1).Count();
        if (Predominate(oddZeros, evenZeros))
        {
            return Encoding.Unicode;
        }

        return Predominate(evenZeros, oddZeros) ? Encoding.BigEndianUnicode : null;

        bool Predominate(int zeros, int otherZeros) => zeros > head.Length / 4 && otherZeros <= zeros / 20;
    }

    // Text has hardly any of the control characters that come before the tab.
    private static bool LooksBinary(byte[] head)
    {
        var tolerated = Math.Max(1, head.Length / 100);
        return head.Count(code => code < '\t') > tolerated;
    }

    /// <summary>Makes an encoding throw for what it cannot read. Latin-1 is taken to mean Windows-1252.</summary>
    private static Encoding MakeStrict(Encoding encoding)
    {
        var isLatin1 = encoding.CodePage == Encoding.Latin1.CodePage;
        var codePage = isLatin1 ? Encodings.Windows1252.CodePage : encoding.CodePage;
        return Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
    }

    /// <summary>Chooses the encoding of a file that was presumed to be UTF-8, but has bytes that are not.</summary>
    private static DetectedEncoding AllowForStrayBytes(string path, DetectedEncoding utf8, Utf8Statistics statistics)
    {
        var hasMark = utf8.PreambleLength > 0;
        if (hasMark || IsPartlyUtf8(statistics))
        {
            return utf8 with
            {
                Encoding = StrayByteFallback.CreateUtf8Encoding(),
                Warning = $"it is UTF-8 but for {Plural.Of(statistics.StrayBytes, "byte")}, read as Windows-1252.",
            };
        }

        if (IsOtherScript(statistics))
        {
            throw new OpacException(
                $"{path} is neither UTF-8 nor a Western European encoding. "
                    + "Name its encoding in the target file, as in <file encoding=\"windows-1251\"/>."
            );
        }

        return utf8 with
        {
            Encoding = MakeStrict(Encodings.Windows1252),
            Warning =
                "it is not UTF-8, and is read as Windows-1252. "
                + "If accents look wrong, name the encoding with <file encoding=\"…\"/>.",
        };
    }

    // Windows-1252 looks like UTF-8 now and then, as in "ß«", but too seldom to explain many valid sequences.
    private static bool IsPartlyUtf8(Utf8Statistics statistics)
    {
        if (statistics.ValidSequences >= statistics.StrayBytes)
        {
            return true;
        }

        var isBeyondChance = statistics.ValidSequences >= 20 && statistics.ValidSequences * 20 >= statistics.StrayBytes;
        var hasFewRuns = statistics.StrayBytesInRuns * 4 < statistics.StrayBytes;
        return isBeyondChance && hasFewRuns;
    }

    // More than a quarter of the stray bytes stand in long runs, which are whole words without an ASCII letter.
    private static bool IsOtherScript(Utf8Statistics statistics) =>
        statistics.StrayBytesInRuns * 4 > statistics.StrayBytes && statistics.StrayBytesInRuns > 2;
}
