using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue;

namespace Opac.Import.Jobs;

/// <summary>What a catalogue's mapping makes of a file's first rows, with the raw values.</summary>
/// <param name="Remarks">Warnings and rejections, each with its row.</param>
internal sealed record MappingTrial(string FileName, int RowsRead, int Matches, List<Record> Records, List<string> Remarks)
{
    public const int RecordsShown = 3;

    private const int RemarksShown = 5;

    /// <summary>On its source file, or else on the rows kept from its latest import; null when it has neither.</summary>
    /// <exception cref="OpacException">The file cannot be read, or lacks a mapped column.</exception>
    public static MappingTrial? Of(LocalCatalogue catalogue, ElementSet elements, Query query, CancellationToken cancellation) =>
        (catalogue.Settings.SourcePath is { } source ? RecordFiles.Open(source, catalogue, elements, cancellation)
            : RawSample.Open(catalogue.Files) is { } table ? MappedTable.Of(table, catalogue.Definition, elements, cancellation) : null) is { } file
            ? Of(file, query, catalogue.Definition.Language)
            : null;

    public static MappingTrial Of(IRecordFile file, Query query, string language)
    {
        var (matcher, read, matches, shown, remarks) = (new Matcher(language), 0, 0, new List<Record>(), new List<string>());
        foreach (var reading in file.Read(_ => { }, keepsRawValues: true).Take(Grid.SampleRows))
        {
            read++;
            remarks.AddRange((reading.Warnings ?? []).Select(warning => $"At {file.Unit} {reading.Number}, {warning.Text}"));
            if (reading.Rejection is not null)
            {
                remarks.Add($"Rejected: at {file.Unit} {reading.Number}, {reading.Rejection}");
            }

            if (reading.Record is { } record && matcher.Matches(query, record) && ++matches <= RecordsShown)
            {
                shown.Add(record);
            }
        }

        return new MappingTrial(Path.GetFileName(file.Path), read, matches, shown, [.. remarks.Distinct().Take(RemarksShown)]);
    }
}
