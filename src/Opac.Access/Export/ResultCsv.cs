using Opac.Aggregation.Searching;

namespace Opac.Access.Export;

/// <summary>The records as RFC 4180 CSV, with a column for each element that they use.</summary>
internal static class ResultCsv
{
    public static void Write(SearchResult result, TextWriter output)
    {
        var elements = result.Records.SelectMany(found => found.Record.Fields).Select(field => field.Element).Distinct().OrderBy(element => element.Rank).ToList();
        var hasTwins = result.Records.Any(found => found.AlsoIn.Count > 0);
        WriteRow(["target", "id", .. elements.Select(element => element.Name), .. hasTwins ? (string[])["alsoIn"] : []], output);
        foreach (var found in result.Records)
        {
            var (target, record) = found;
            string[] twins = hasTwins ? [string.Join(" | ", found.AlsoIn.Select(twin => $"{twin.Target.Id}: {twin.Record.Identifier}"))] : [];
            var values = record.Fields.ToLookup(field => field.Element, field => field.Role is null ? field.Text : $"{field.Text} ({field.Role})");
            WriteRow([target.Id, record.Identifier, .. elements.Select(element => string.Join(" | ", values[element])), .. twins], output);
        }
    }

    private static void WriteRow(IEnumerable<string> cells, TextWriter output) => output.Write(string.Join(',', cells.Select(Cell)) + "\r\n");

    private static string Cell(string text)
    {
        // A spreadsheet would run it as a formula.
        text = text is ['=' or '+' or '-' or '@' or '\t', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny("\",;\t\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
