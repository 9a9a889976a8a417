using System.Buffers;

namespace Opac.Aggregation.Text;

/// <summary>Writes RFC 4180 CSV in which no cell is a formula.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;\t\r\n");

    public static void WriteRow(IEnumerable<string> cells, TextWriter output, char separator = ',') =>
        output.Write(string.Join(separator, cells.Select(cell => Cell(cell, separator))) + "\r\n");

    private static string Cell(string text, char separator)
    {
        // A spreadsheet would run it as a formula.
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(NeedQuotes) || text.Contains(separator) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
