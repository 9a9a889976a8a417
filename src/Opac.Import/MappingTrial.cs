using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Import.Tables;
using Opac.Targets.Catalogue;

namespace Opac.Import;

/// <summary>What a catalogue's mapping makes of a file's first rows, with the raw values.</summary>
/// <param name="Remarks">Warnings and rejections, each with its row.</param>
internal sealed record MappingTrial(string FileName, int RowsRead, int Matches, List<Record> Records, List<string> Remarks)
{
    public const int RecordsShown = 3;

    private const int RemarksShown = 5;

    /// <summary>On its source file, or else on the rows kept from its latest import; null when it has neither.</summary>
    /// <inheritdoc cref="Of(MappedTable, Query, string)"/>
    public static MappingTrial? Of(LocalCatalogue catalogue, ElementSet elements, Query query, CancellationToken cancellation) =>
        (catalogue.Settings.SourcePath is { } source ? MappedTable.TableFor(source, catalogue, cancellation) : RawSample.Open(catalogue.Files)) is { } table
            ? Of(MappedTable.Of(table, catalogue.Definition, elements, cancellation), query, catalogue.Definition.Language)
            : null;

    /// <exception cref="OpacException">The file cannot be read, or lacks a mapped column.</exception>
    public static MappingTrial Of(MappedTable table, Query query, string language)
    {
        var (rows, matcher, hits, remarks) = (Grid.SampleOf(table.Table.Rows()), new Matcher(language), new List<Record>(), new List<string>());
        foreach (var row in rows)
        {
            try
            {
                var record = table.Map(row, (_, text) => remarks.Add($"Row {row.Number}: {text}"), keepsRawValues: true);
                hits.AddRange(matcher.Matches(query, record) ? [record] : []);
            }
            catch (RecordRejectedException rejection)
            {
                remarks.Add($"Row {row.Number} is rejected: {rejection.Message}");
            }
        }

        return new MappingTrial(Path.GetFileName(table.Table.Path), rows.Count, hits.Count, [.. hits.Take(RecordsShown)], [.. remarks.Distinct().Take(RemarksShown)]);
    }
}
