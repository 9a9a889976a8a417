using System.Buffers;

namespace Opac.Aggregation.Text;

/// <summary>Writes RFC 4180 CSV in which no cell is a formula.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> CharactersNeedingQuotes = SearchValues.Create("\",;\t\r\n");

    public static void WriteRow(IEnumerable<string> cells, TextWriter output, char separator = ',')
    {
        var escapedCells = cells.Select(cell => Escape(cell, separator));
        output.Write(string.Join(separator, escapedCells) + "\r\n");
    }

    private static string Escape(string cell, char separator)
    {
        if (LooksLikeFormula(cell))
        {
            // After an apostrophe, a spreadsheet shows the cell instead of running it.
            cell = "'" + cell;
        }

        var needsQuotes = cell.AsSpan().ContainsAny(CharactersNeedingQuotes) || cell.Contains(separator);
        return needsQuotes ? Quote(cell) : cell;
    }

    private static bool LooksLikeFormula(string cell) => cell is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static string Quote(string cell) => "\"" + cell.Replace("\"", "\"\"") + "\"";
}
