using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>A result for reading in a terminal: a line for each record, then one for each archive.</summary>
internal static class ResultTable
{
    private const int AdditionsShown = 20;

    public static void Write(SearchResult result, TextWriter output)
    {
        if (result.Records.Count > 0)
        {
            WriteColumns([["#", "Archive", "Date", "Title", "Identifier"], .. result.Records.Select((found, index) => Line(found, result.Offset + index + 1L))], output);
            output.WriteLine();
        }

        WriteColumns([.. result.Targets.Select(outcome => new[] { outcome.Target.Id, Summary(outcome) })], output);
        if (AdditionJson.Of(result.Targets.Select(outcome => outcome.Expansion)) is [_, ..] additions)
        {
            var rest = additions.Count > AdditionsShown ? $", and {additions.Count - AdditionsShown} more" : "";
            output.WriteLine($"Also searched for: {string.Join(", ", additions.Take(AdditionsShown).Select(addition => addition.Text))}{rest}");
        }

        if (result.Targets.Count == 0)
        {
            output.WriteLine("No archive is configured. Add one with: opac target add ID FILE");
        }
    }

    private static string[] Line(FoundRecord found, long place) =>
    [
        $"{place}",
        string.Join(", ", found.AlsoIn.Prepend(found).Select(one => one.Target.Id)),
        CleanText.Excerpt(found.Record.Date?.Text ?? found.Record.In(Element.Date).FirstOrDefault().Text ?? "", 26),
        CleanText.Excerpt(found.Record.Title ?? "(no title)"),
        CleanText.Excerpt(found.Record.Identifier, 200),
    ];

    private static string Summary(TargetOutcome outcome) => string.Join(", ", new[]
    {
        outcome.Total is { } total ? (outcome.IsExact ? "" : "about ") + Plural.Of(total, "hit") : null,
        outcome.Message is null ? null : $"{outcome.StatusName}: {outcome.Message}",
    }.OfType<string>());

    private static void WriteColumns(List<string[]> lines, TextWriter output)
    {
        var widths = lines.FirstOrDefault()?.Select((_, column) => lines.Max(line => line[column].Length)).ToList() ?? [];
        lines.ForEach(line => output.WriteLine(string.Join("  ", line.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
    }
}
