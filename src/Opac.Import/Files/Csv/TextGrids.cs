using Opac.Import.Files.Grids;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Csv;

/// <summary>The ways to read a text file as a table: one grid for each separator that it may have.</summary>
internal sealed class TextGrids(
    string path,
    DetectedEncoding encoding,
    CatalogueSettings settings,
    CancellationToken cancellation
)
{
    // Text does not hold this character, so with it as the separator each line is one cell.
    private const char NoSeparator = '\0';

    private const double MinRegularity = 0.3;
    private const int MaxRewardedWidth = 20;
    private const int RowsBetweenProgress = 256;

    private static readonly char[] CommonSeparators = ['\t', ',', ';', '|'];

    private readonly QuotingDetector quotingDetector = new(path, encoding, cancellation);
    private char? announcedSeparator;

    /// <summary>Lists the grids, the likeliest first.</summary>
    public List<Grid> List()
    {
        announcedSeparator = ReadAnnouncedSeparator();
        if ((settings.Separator ?? announcedSeparator) is { } separator)
        {
            return [CreateGrid(separator)];
        }

        var grids = CommonSeparators.Select(CreateGrid).OrderByDescending(MeasureRegularity).ToList();

        // If no separator gives regular rows, the file most likely has a single column, in which a comma is text.
        var singleColumn = CreateGrid(NoSeparator);
        return MeasureRegularity(grids[0]) < MinRegularity ? [singleColumn, .. grids] : [.. grids, singleColumn];
    }

    // Excel names the separator in a first line such as "sep=;".
    private char? ReadAnnouncedSeparator()
    {
        using var lines = new LineReader(path, encoding);
        var firstLine = lines.ReadLine()?.Trim('"');
        return firstLine is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator] ? separator : null;
    }

    private Grid CreateGrid(char separator)
    {
        var sampleQuoting = settings.Quoting ?? quotingDetector.DetectInSample(separator);
        var sample = Grid.TakeSample(ReadRows(separator, sampleQuoting, progress: _ => { }));
        return new Grid($"{encoding.Name}, {Describe(separator)}", sample, ReadAllRows);

        IEnumerable<Row> ReadAllRows(Action<double> progress)
        {
            var quoting = settings.Quoting ?? quotingDetector.DetectInWholeFile(separator);
            return ReadRows(separator, quoting, progress);
        }
    }

    private IEnumerable<Row> ReadRows(char separator, Quoting quoting, Action<double> progress)
    {
        using var lines = new LineReader(path, encoding);
        if (announcedSeparator is not null)
        {
            // The line that announces the separator is not a row.
            lines.ReadLine();
        }

        foreach (var row in new DelimitedReader(lines, separator, quoting).ReadRows())
        {
            if (row.Number % RowsBetweenProgress == 0)
            {
                progress(lines.ShareRead);
            }

            yield return row;
        }
    }

    /// <summary>
    /// Rates how well a separator cuts the rows, from 0 to about 1. A row with the commonest number of cells counts in
    /// full, and any other with several cells counts half. Wider rows get a little more, which settles ties.
    /// </summary>
    private static double MeasureRegularity(Grid grid)
    {
        var widths = grid.Sample.Select(row => row.Cells.Count).Where(width => width > 1).ToList();
        if (widths.Count == 0)
        {
            return 0;
        }

        var (commonestWidth, rowsOfThatWidth) = widths.CountBy(width => width).MaxBy(count => count.Value);
        var regularShare = (rowsOfThatWidth + widths.Count) / 2.0 / grid.Sample.Count;
        var widthBonus = Math.Min(commonestWidth, MaxRewardedWidth) / 1000.0;
        return regularShare + widthBonus;
    }

    private static string Describe(char separator) =>
        separator switch
        {
            '\t' => "tabs",
            ',' => "commas",
            ';' => "semicolons",
            NoSeparator => "one column",
            _ => $"'{separator}'",
        };
}
