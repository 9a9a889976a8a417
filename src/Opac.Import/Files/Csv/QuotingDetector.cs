using Opac.Import.Files.Grids;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Csv;

/// <summary>Finds out whether a text file escapes a quote inside a cell by doubling it or with a backslash.</summary>
internal sealed class QuotingDetector(string path, DetectedEncoding encoding, CancellationToken cancellation)
{
    private readonly Dictionary<char, Quoting> wholeFileQuotingBySeparator = [];

    public Quoting DetectInSample(char separator) => Detect(separator, Grid.MaxSampleRows);

    /// <summary>Reads the whole file the first time that it is asked about a separator.</summary>
    public Quoting DetectInWholeFile(char separator)
    {
        if (!wholeFileQuotingBySeparator.TryGetValue(separator, out var quoting))
        {
            quoting = Detect(separator, maxRows: int.MaxValue);
            wholeFileQuotingBySeparator[separator] = quoting;
        }

        return quoting;
    }

    private Quoting Detect(char separator, int maxRows)
    {
        if (!HasBackslashBeforeQuote(maxRows))
        {
            return Quoting.Doubled;
        }

        var errorsWithBackslash = CountErrors(separator, Quoting.Backslash, maxRows);
        var errorsWithDoubling = CountErrors(separator, Quoting.Doubled, maxRows);
        return errorsWithBackslash < errorsWithDoubling ? Quoting.Backslash : Quoting.Doubled;
    }

    private bool HasBackslashBeforeQuote(int maxLines)
    {
        using var lines = new LineReader(path, encoding);
        while (lines.LineNumber < maxLines && lines.ReadLine() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            if (line.Contains("\\\"", StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private int CountErrors(char separator, Quoting quoting, int maxRows)
    {
        using var lines = new LineReader(path, encoding);
        var reader = new DelimitedReader(lines, separator, quoting);
        foreach (var _ in reader.ReadRows().Take(maxRows))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return reader.QuotingErrors;
    }
}
