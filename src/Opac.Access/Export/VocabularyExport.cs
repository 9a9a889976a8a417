using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Import.Vocabularies;
using SpreadCheetah;

namespace Opac.Access.Export;

/// <summary>Writes one vocabulary, without its candidates, in a format that can be imported again.</summary>
internal static class VocabularyExport
{
    public static IReadOnlyList<VocabularyExportFormat> Formats { get; } =
    [
        new("ttl", "Turtle", "text/turtle"),
        new("rdf", "RDF/XML", "application/rdf+xml"),
        new("csv", "CSV", "text/csv"),
        new("xlsx", "Excel", ExportFormat.XlsxMediaType),
    ];

    /// <param name="ending">The extension that names the format, without the dot.</param>
    /// <param name="output">A stream that allows synchronous writes.</param>
    /// <returns>The number of concepts.</returns>
    /// <exception cref="RequestException">The vocabulary or the format is unknown.</exception>
    public static async Task<long> WriteAsync(
        ConceptReader reader,
        string name,
        string ending,
        Stream output,
        CancellationToken cancellation
    )
    {
        if (reader.Vocabularies.Find(entry => entry.Vocabulary.Name == name) is not ({ } vocabulary, var conceptCount))
        {
            throw new NotFoundException(LocalizableText.Of("There is no vocabulary '{0}'.", CleanText.Excerpt(name)));
        }

        var concepts = reader.ReadConcepts(name);
        switch (ending.ToLowerInvariant())
        {
            case "ttl":
                SkosWriter.WriteTurtle(vocabulary, concepts, output);
                break;
            case "rdf" or "xml":
                SkosWriter.WriteXml(vocabulary, concepts, output);
                break;
            case "csv":
                await WriteCsvAsync(TranslationTable.ToRows(concepts), output);
                break;
            case "xlsx":
                await WriteWorkbookAsync(TranslationTable.ToRows(concepts), output, cancellation);
                break;
            default:
                var endings = string.Join(", ", Formats.Select(format => format.Extension));
                throw new RequestException(
                    $"A vocabulary cannot be written as '{CleanText.Excerpt(ending)}'. Expected one of: {endings}."
                );
        }

        return conceptCount;
    }

    private static async Task WriteCsvAsync(IEnumerable<string[]> rows, Stream output)
    {
        var utf8WithMark = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        await using var text = new StreamWriter(output, utf8WithMark, leaveOpen: true);
        foreach (var row in rows)
        {
            CsvText.WriteRow(row, text);
        }
    }

    private static async Task WriteWorkbookAsync(
        IEnumerable<string[]> rows,
        Stream output,
        CancellationToken cancellation
    )
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output, cancellationToken: cancellation);
        await workbook.StartWorksheetAsync("Concepts", token: cancellation);
        foreach (var row in rows)
        {
            await workbook.AddRowAsync(Array.ConvertAll(row, cell => new DataCell(cell)), cancellation);
        }

        await workbook.FinishAsync(cancellation);
    }
}
