using System.Text;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Csv;

/// <summary>
/// Cuts lines into cells. CSV libraries stop at a broken quote or swallow the rows after it;
/// this rejects the one row, with its line number, and goes on with the next line.
/// </summary>
internal sealed class DelimitedReader(LineReader lines, char separator, Quoting quoting)
{
    // As many as a sheet of Excel has columns.
    private const int MostCells = 16_384;
    private const string TooLong = "it is longer than 16 MB; the limit for one value is 1 MB.";

    private readonly StringBuilder cell = new();
    private readonly List<string> laterLines = [];
    private string line = "";
    private int at;

    /// <summary>Quotes so far that break the rules of this quoting.</summary>
    public int QuotingFaults { get; private set; }

    public IEnumerable<Row> Rows()
    {
        while (lines.Read() is { } first)
        {
            // Files that were joined keep their byte-order marks.
            (line, at) = (first, first.StartsWith('\uFEFF') ? 1 : 0);
            laterLines.Clear();
            var row = ReadRow(lines.Number);
            yield return laterLines.Count > 0 && LookLikeRows(row.Cells.Count, [first, .. laterLines]) ? Doubted(row) : row;
        }
    }

    // An opening quote without its partner can be closed by an inch mark some rows later, and that is valid CSV.
    private bool LookLikeRows(int width, List<string> parts) => width * parts.Count > 4 && parts.TrueForAll(part => part.AsSpan().Count(separator) == width - 1);

    private Row Doubted(Row row) => row with
    {
        Doubt = ("cell over several rows", $"a quoted cell runs to line {lines.Number}, over lines that look like rows. If they are, close its quote."),
        Swallowed = [.. laterLines.SelectMany(later => later.Split(separator))],
    };

    private Row ReadRow(int number)
    {
        var cells = new List<string>();
        for (; at <= line.Length && line.Length < LineReader.LongestLine; at++)
        {
            if (cells.Count == MostCells)
            {
                return new Row(number, [], $"it has more than the limit of {MostCells:N0} cells.");
            }

            var (start, linesBefore, firstLine) = (at, laterLines.Count, line);
            if (OpeningQuote() is { } quote)
            {
                at = quote + 1;
                if (ReadQuoted(out var hasQuoteOnFirstLine))
                {
                    cells.Add(cell.ToString());
                    continue;
                }

                QuotingFaults++;
                lines.Return(laterLines[linesBefore..]);
                laterLines.RemoveRange(linesBefore, laterLines.Count - linesBefore);
                if (!hasQuoteOnFirstLine)
                {
                    return new Row(number, [], $"the double quote that opens cell {cells.Count + 1} is never closed.") { Line = firstLine };
                }

                // As in: "Heroes" live in Berlin.
                (line, at) = (firstLine, start);
            }

            at = line.IndexOf(separator, at) is >= 0 and var next ? next : line.Length;
            cells.Add(line[start..at]);
        }

        return line.Length < LineReader.LongestLine ? new Row(number, cells) : new Row(number, [], TooLong);
    }

    private int? OpeningQuote() => quoting != Quoting.None && PastSpaces(at) is var first && first < line.Length && line[first] == '"' ? first : null;

    private int PastSpaces(int from)
    {
        while (from < line.Length && line[from] == ' ' && separator != ' ')
        {
            from++;
        }

        return from;
    }

    // Quotes that nobody escaped are text while they come in pairs, as in "He said "no", and left".
    private bool ReadQuoted(out bool hasQuoteOnFirstLine)
    {
        cell.Clear();
        var (strays, isFirstLine) = (0, true);
        hasQuoteOnFirstLine = false;
        while (true)
        {
            var rest = line.AsSpan(at);
            var next = quoting == Quoting.Backslash ? rest.IndexOfAny('"', '\\') : rest.IndexOf('"');
            cell.Append(next < 0 ? rest : rest[..next]);
            if (next < 0)
            {
                if (strays % 2 == 1 || cell.Length > LineReader.LongestLine || lines.Read() is not { } following)
                {
                    return false;
                }

                laterLines.Add(following);
                (line, at, isFirstLine) = (following, 0, false);
                cell.Append('\n');
                continue;
            }

            at += next + 1;
            var (mark, after) = (rest[next], at < line.Length ? line[at] : '\n');
            if (after == '"' && (mark == '\\' || strays % 2 == 0))
            {
                cell.Append(line[at++]);
            }
            else if (mark == '\\')
            {
                cell.Append(mark);
                at += after == '\\' ? 1 : 0;
            }
            else if (strays % 2 == 0 && PastSpaces(at) is var end && (end == line.Length || line[end] == separator))
            {
                at = end;
                return true;
            }
            else if (at == 1 || line[at - 2] == separator)
            {
                // This quote opens another cell.
                return false;
            }
            else
            {
                hasQuoteOnFirstLine |= isFirstLine;
                (strays, QuotingFaults) = (strays + 1, QuotingFaults + 1);
                cell.Append(mark);
            }
        }
    }
}
