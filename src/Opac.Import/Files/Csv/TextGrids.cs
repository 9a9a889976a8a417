using Opac.Import.Files.Grids;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Csv;

/// <summary>The ways to read a text file: one for each separator that it may have, the most regular first.</summary>
internal sealed class TextGrids(string path, EncodingDetector survey, CatalogueSettings settings, CancellationToken cancellation)
{
    private readonly Dictionary<char, Quoting> quotingBySeparator = [];
    private char? announced;

    public List<Grid> All()
    {
        using (var lines = new LineReader(path, survey))
        {
            // Excel's way to name the separator.
            announced = lines.Read()?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named] ? named : null;
        }

        char[] separators = (settings.Separator ?? announced) is { } known ? [known] : ['\t', ',', ';', '|'];
        var grids = separators.Select(GridFor).OrderByDescending(Regularity).ToList();

        // With a single column, a comma is text.
        return separators.Length == 1 ? grids : Regularity(grids[0]) < 0.3 ? [GridFor('\0'), .. grids] : [.. grids, GridFor('\0')];
    }

    private static string NameOf(char separator) => separator switch { '\t' => "tabs", ',' => "commas", ';' => "semicolons", '\0' => "one column", _ => $"'{separator}'" };

    // The share of rows that have one same number of cells, or more than one cell at least; a little more for wider rows.
    private static double Regularity(Grid grid)
    {
        var widths = grid.Sample.Select(row => row.Cells.Count).Where(width => width > 1).ToList();
        if (widths.Count == 0)
        {
            return 0;
        }

        var commonest = widths.GroupBy(width => width).MaxBy(same => same.Count())!;
        return ((commonest.Count() + widths.Count) / 2.0 / grid.Sample.Count) + (Math.Min(commonest.Key, 20) / 1000.0);
    }

    private Grid GridFor(char separator)
    {
        var sample = Grid.SampleOf(Rows(separator, settings.Quoting ?? QuotingOf(separator, Grid.SampleRows), _ => { }));
        return new Grid($"{survey.Name}, {NameOf(separator)}", sample, progress => Rows(separator, settings.Quoting ?? QuotingOfWholeFile(separator), progress));
    }

    private IEnumerable<Row> Rows(char separator, Quoting quoting, Action<double> progress)
    {
        using var lines = new LineReader(path, survey);
        if (announced is not null)
        {
            lines.Read();
        }

        foreach (var row in new DelimitedReader(lines, separator, quoting).Rows())
        {
            if (row.Number % 256 == 0)
            {
                progress(lines.PartRead);
            }

            yield return row;
        }
    }

    private Quoting QuotingOfWholeFile(char separator) =>
        quotingBySeparator.TryGetValue(separator, out var known) ? known : quotingBySeparator[separator] = QuotingOf(separator, int.MaxValue);

    private Quoting QuotingOf(char separator, int rows)
    {
        int Faults(Quoting quoting)
        {
            using var lines = new LineReader(path, survey);
            var reader = new DelimitedReader(lines, separator, quoting);
            foreach (var _ in reader.Rows().Take(rows))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            return reader.QuotingFaults;
        }

        return HasEscapedQuote(rows) && Faults(Quoting.Backslash) < Faults(Quoting.Doubled) ? Quoting.Backslash : Quoting.Doubled;
    }

    private bool HasEscapedQuote(int mostLines)
    {
        using var lines = new LineReader(path, survey);
        while (lines.Number < mostLines && lines.Read() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            if (line.Contains("\\\"", StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
