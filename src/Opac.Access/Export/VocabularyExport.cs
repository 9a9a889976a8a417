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
    public static IReadOnlyList<(string Ending, string Label, string MediaType)> Formats { get; } =
    [
        ("ttl", "Turtle", "text/turtle"), ("rdf", "RDF/XML", "application/rdf+xml"), ("csv", "CSV", "text/csv"),
        ("xlsx", "Excel", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ];

    /// <param name="output">Has to allow synchronous writes.</param>
    /// <returns>The number of concepts.</returns>
    /// <exception cref="RequestException">The vocabulary or the format is unknown.</exception>
    public static async Task<long> WriteAsync(ConceptReader reader, string name, string ending, Stream output, CancellationToken cancellation)
    {
        var (vocabulary, count) = reader.Vocabularies.Find(known => known.Vocabulary.Name == name) is ({ }, _) found ? found
            : throw new NotFoundException(LocalizableText.Of("There is no vocabulary '{0}'.", CleanText.Excerpt(name)));
        var concepts = reader.AllOf(name);
        switch (ending.ToLowerInvariant())
        {
            case "ttl":
                SkosWriter.WriteTurtle(vocabulary, concepts, output);
                break;
            case "rdf" or "xml":
                SkosWriter.WriteXml(vocabulary, concepts, output);
                break;
            case "csv":
                await using (var text = new StreamWriter(output, new UTF8Encoding(true), leaveOpen: true))
                {
                    TranslationTable.Rows(concepts).ToList().ForEach(row => CsvText.WriteRow(row, text));
                }

                break;
            case "xlsx":
                await WriteSheetAsync(TranslationTable.Rows(concepts), output, cancellation);
                break;
            default:
                throw new RequestException(
                    $"A vocabulary cannot be written as '{CleanText.Excerpt(ending)}'. Expected one of: {string.Join(", ", Formats.Select(format => format.Ending))}.");
        }

        return count;
    }

    private static async Task WriteSheetAsync(IEnumerable<string[]> rows, Stream output, CancellationToken cancellation)
    {
        await using var book = await Spreadsheet.CreateNewAsync(output, cancellationToken: cancellation);
        await book.StartWorksheetAsync("Concepts", token: cancellation);
        foreach (var row in rows)
        {
            await book.AddRowAsync(Array.ConvertAll(row, cell => new DataCell(cell)), cancellation);
        }

        await book.FinishAsync(cancellation);
    }
}
