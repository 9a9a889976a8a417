using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue;

namespace Opac.Import.Jobs;

/// <summary>What a catalogue's mapping makes of a file's first rows. Nothing is stored.</summary>
/// <param name="MatchCount">How many of the records match the trial's query.</param>
/// <param name="Records">The first records that match, with their raw values.</param>
/// <param name="Messages">The first warnings and rejections, each with its row.</param>
internal sealed record MappingTrial(
    string FileName,
    int RowsRead,
    int MatchCount,
    List<Record> Records,
    List<string> Messages
)
{
    public const int MaxRecordsShown = 3;

    private const int MaxMessagesShown = 5;

    /// <summary>Tries the mapping on the catalogue's source file, or else on the rows of its latest import.</summary>
    /// <returns>Null if the catalogue has neither.</returns>
    /// <exception cref="OpacException">The file cannot be read, or lacks a mapped column.</exception>
    public static MappingTrial? Run(
        LocalCatalogue catalogue,
        ElementSet elements,
        Query query,
        CancellationToken cancellation
    )
    {
        var file = OpenSample(catalogue, elements, cancellation);
        return file is null ? null : Run(file, query, catalogue.Definition.Language);
    }

    /// <summary>Tries the mapping with which a file was opened.</summary>
    public static MappingTrial Run(IRecordFile file, Query query, string language)
    {
        var matcher = new Matcher(language);
        var rowsRead = 0;
        var matchCount = 0;
        var shownRecords = new List<Record>();
        var messages = new List<string>();
        foreach (var result in file.Read(progress: _ => { }, keepsRawValues: true).Take(Grid.MaxSampleRows))
        {
            rowsRead++;
            messages.AddRange(ListMessages(result, file.Unit));
            if (result.Record is { } record && matcher.Matches(query, record))
            {
                matchCount++;
                if (matchCount <= MaxRecordsShown)
                {
                    shownRecords.Add(record);
                }
            }
        }

        var shownMessages = messages.Distinct().Take(MaxMessagesShown).ToList();
        return new MappingTrial(Path.GetFileName(file.Path), rowsRead, matchCount, shownRecords, shownMessages);
    }

    private static IRecordFile? OpenSample(
        LocalCatalogue catalogue,
        ElementSet elements,
        CancellationToken cancellation
    )
    {
        if (catalogue.Settings.SourcePath is { } path)
        {
            return RecordFiles.Open(path, catalogue, elements, cancellation);
        }

        var table = RawSample.LoadTable(catalogue.Storage);
        return table is null ? null : MappedTable.Create(table, catalogue.Definition, elements, cancellation);
    }

    private static IEnumerable<string> ListMessages(ReadResult result, string unit)
    {
        foreach (var warning in result.Warnings ?? [])
        {
            yield return $"At {unit} {result.Number}, {warning.Text}";
        }

        if (result.Rejection is not null)
        {
            yield return $"Rejected: at {unit} {result.Number}, {result.Rejection}";
        }
    }
}
