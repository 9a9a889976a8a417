using System.Text;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Csv;

/// <summary>
/// Cuts lines into cells. CSV libraries stop at a broken quote, or swallow the rows after it. This reader rejects the
/// one row, with its line number, and goes on with the next line.
/// </summary>
internal sealed class DelimitedReader(LineReader lines, char separator, Quoting quoting)
{
    // A sheet of Excel has this many columns.
    private const int MaxCells = 16_384;

    // With fewer cells in all, it may well be chance that the lines of one row look like several rows.
    private const int MinCellsOfSwallowedRows = 5;

    private const int RowsThatProveWidth = 20;

    private const char ByteOrderMark = '\uFEFF';

    private readonly StringBuilder quotedCell = new();

    // The lines after its first that the current row takes up, because a quoted cell has line ends in it.
    private readonly List<string> continuationLines = [];
    private string line = "";
    private int position;

    // The number of cells that the latest rows have in common, and how many rows those are.
    private int regularWidth;
    private int regularRowCount;

    private int rowCount;
    private bool hasRunOutOfLines;
    private bool endsInsideQuotes;

    /// <summary>How many of the quotes read so far break the rules of the chosen quoting.</summary>
    public int QuotingErrors { get; private set; }

    private bool IsLineTooLong => line.Length >= LineReader.MaxLineLength;

    public IEnumerable<Row> ReadRows()
    {
        while (lines.ReadLine() is { } firstLine)
        {
            line = firstLine;

            // Files that were joined keep their byte-order marks.
            position = firstLine.StartsWith(ByteOrderMark) ? 1 : 0;
            continuationLines.Clear();

            var row = ReadRow(lines.LineNumber);
            row = MayHaveSwallowedRows(row, firstLine) ? WithSwallowedRows(row) : row;
            NoteWidth(row);
            yield return WithEnding(row, firstLine);
        }
    }

    private void NoteWidth(Row row)
    {
        rowCount++;
        regularRowCount = row.Cells.Count == regularWidth ? regularRowCount + 1 : 1;
        regularWidth = row.Cells.Count;
    }

    /// <summary>Adds to a row what shows that the file may be cut off in it.</summary>
    private Row WithEnding(Row row, string firstLine)
    {
        var damage = lines.FindDamage(firstLine);
        foreach (var continuation in continuationLines)
        {
            damage ??= lines.FindDamage(continuation);
        }

        if (endsInsideQuotes)
        {
            return row with
            {
                Damage = damage ?? "the file ends inside a quoted cell.",
                SwallowedCells = [.. firstLine.Split(separator).Select(cell => cell.Trim('"'))],
                RawText = string.Join('\n', continuationLines.Prepend(firstLine)),
            };
        }

        if (damage is not null || lines.IsLineUnended)
        {
            return row with { Damage = damage, IsUnended = lines.IsLineUnended };
        }

        return row;
    }

    private Row ReadRow(int number)
    {
        var cells = new List<string>();
        while (position <= line.Length && !IsLineTooLong)
        {
            if (cells.Count == MaxCells)
            {
                return new Row(number, [], $"it has more than the limit of {MaxCells:N0} cells.");
            }

            if (ReadCell() is not { } cell)
            {
                var error = $"the double quote that opens cell {cells.Count + 1} is never closed.";
                return new Row(number, [], error) { RawText = line };
            }

            cells.Add(cell);

            // This steps over the separator, or past the end of the line.
            position++;
        }

        if (IsLineTooLong)
        {
            return new Row(number, [], "it is longer than 16 MB; the limit for one value is 1 MB.");
        }

        return new Row(number, cells);
    }

    /// <summary>Reads up to the separator or the line end that follows the cell.</summary>
    /// <returns>Null if the cell opens with a quote that is never closed.</returns>
    private string? ReadCell()
    {
        if (FindOpeningQuote() is not { } quote)
        {
            return ReadUnquotedCell();
        }

        var startLine = line;
        var startPosition = position;
        var earlierLineCount = continuationLines.Count;
        position = quote + 1;
        if (TryReadQuotedCell(out var hasStrayQuoteOnFirstLine))
        {
            return quotedCell.ToString();
        }

        QuotingErrors++;
        if (hasRunOutOfLines && !hasStrayQuoteOnFirstLine && IsCutCell(continuationLines[earlierLineCount..]))
        {
            endsInsideQuotes = true;
            return null;
        }

        lines.PutBack(continuationLines[earlierLineCount..]);
        continuationLines.RemoveRange(earlierLineCount, continuationLines.Count - earlierLineCount);
        line = startLine;
        position = startPosition;

        // With a second quote on its line, the cell is text that starts with a quotation: "Heroes" live in Berlin.
        return hasStrayQuoteOnFirstLine ? ReadUnquotedCell() : null;
    }

    /// <summary>
    /// Tells a quoted cell in which the file is cut off from a stray quote, after which the rows go on to its end.
    /// </summary>
    /// <param name="laterLines">The lines between that of the opening quote and the end of the file.</param>
    private bool IsCutCell(List<string> laterLines)
    {
        if (laterLines.Count == 0)
        {
            return lines.IsLineUnended;
        }

        var areRowsRegular = regularWidth > 1 && regularRowCount >= Math.Min(rowCount, RowsThatProveWidth);
        var hasText = laterLines.Exists(text => text != "") || lines.IsLineUnended;
        return areRowsRegular && hasText && !laterLines.Exists(text => LooksLikeRow(text, regularWidth));
    }

    private int? FindOpeningQuote()
    {
        if (quoting == Quoting.None)
        {
            return null;
        }

        var first = SkipSpaces(position);
        return first < line.Length && line[first] == '"' ? first : null;
    }

    private string ReadUnquotedCell()
    {
        var start = position;
        var nextSeparator = line.IndexOf(separator, start);
        position = nextSeparator >= 0 ? nextSeparator : line.Length;
        return line[start..position];
    }

    /// <summary>
    /// Reads from behind an opening quote into <see cref="quotedCell"/>. Stray quotes, which nobody has escaped, are
    /// text as long as they come in pairs, as in "He said "no", and left".
    /// </summary>
    /// <returns>False if the cell is not closed.</returns>
    private bool TryReadQuotedCell(out bool hasStrayQuoteOnFirstLine)
    {
        quotedCell.Clear();
        hasRunOutOfLines = false;
        hasStrayQuoteOnFirstLine = false;
        var isInsideStrayQuotes = false;
        var isFirstLine = true;
        while (true)
        {
            if (ReadToQuoteOrBackslash() is not { } mark)
            {
                if (isInsideStrayQuotes || !TryContinueOnNextLine())
                {
                    return false;
                }

                isFirstLine = false;
            }
            else if (mark == '\\')
            {
                ReadEscapedCharacter();
            }
            else if (!isInsideStrayQuotes && TrySkip('"'))
            {
                quotedCell.Append('"');
            }
            else if (!isInsideStrayQuotes && TrySkipToCellEnd())
            {
                return true;
            }
            else if (LastQuoteOpensAnotherCell())
            {
                return false;
            }
            else
            {
                hasStrayQuoteOnFirstLine |= isFirstLine;
                isInsideStrayQuotes = !isInsideStrayQuotes;
                QuotingErrors++;
                quotedCell.Append(mark);
            }
        }
    }

    /// <summary>Adds the text before the next quote or escaping backslash to the cell, and moves behind it.</summary>
    /// <returns>That quote or backslash, or null if the line ends first.</returns>
    private char? ReadToQuoteOrBackslash()
    {
        var rest = line.AsSpan(position);
        var index = quoting == Quoting.Backslash ? rest.IndexOfAny('"', '\\') : rest.IndexOf('"');
        if (index < 0)
        {
            quotedCell.Append(rest);
            return null;
        }

        quotedCell.Append(rest[..index]);
        position += index + 1;
        return rest[index];
    }

    private bool TryContinueOnNextLine()
    {
        if (quotedCell.Length > LineReader.MaxLineLength)
        {
            return false;
        }

        if (lines.ReadLine() is not { } nextLine)
        {
            hasRunOutOfLines = true;
            return false;
        }

        continuationLines.Add(nextLine);
        line = nextLine;
        position = 0;
        quotedCell.Append('\n');
        return true;
    }

    // A backslash escapes a quote or another backslash. Before anything else it is text.
    private void ReadEscapedCharacter()
    {
        if (TrySkip('"'))
        {
            quotedCell.Append('"');
            return;
        }

        TrySkip('\\');
        quotedCell.Append('\\');
    }

    private bool TrySkip(char expected)
    {
        if (position >= line.Length || line[position] != expected)
        {
            return false;
        }

        position++;
        return true;
    }

    /// <summary>Moves to the next separator or the end of the line, if only spaces come before it.</summary>
    private bool TrySkipToCellEnd()
    {
        var end = SkipSpaces(position);
        if (end < line.Length && line[end] != separator)
        {
            return false;
        }

        position = end;
        return true;
    }

    private bool LastQuoteOpensAnotherCell()
    {
        var quote = position - 1;
        return quote == 0 || line[quote - 1] == separator;
    }

    /// <returns>The first index from <paramref name="index"/> on that holds no padding.</returns>
    private int SkipSpaces(int index)
    {
        while (index < line.Length && line[index] == ' ' && separator != ' ')
        {
            index++;
        }

        return index;
    }

    // An opening quote without its partner can be closed by an inch mark some rows later, and that is valid CSV.
    // The sign of it is that each of the row's lines has as many separators as a whole row.
    private bool MayHaveSwallowedRows(Row row, string firstLine)
    {
        var width = row.Cells.Count;
        var lineCount = continuationLines.Count + 1;
        if (lineCount == 1 || width * lineCount < MinCellsOfSwallowedRows)
        {
            return false;
        }

        foreach (var continuation in continuationLines)
        {
            if (!LooksLikeRow(continuation, width))
            {
                return false;
            }
        }

        return LooksLikeRow(firstLine, width);
    }

    private bool LooksLikeRow(string text, int width) => text.AsSpan().Count(separator) == width - 1;

    private Row WithSwallowedRows(Row row)
    {
        var warning =
            $"a quoted cell runs to line {lines.LineNumber}, over lines that look like rows. "
            + "If they are, close its quote.";
        return row with
        {
            Warning = new ReadWarning("cell over several rows", warning),
            SwallowedCells = [.. continuationLines.SelectMany(continuation => continuation.Split(separator))],
        };
    }
}
