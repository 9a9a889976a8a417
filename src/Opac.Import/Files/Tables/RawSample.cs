using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Targets.Catalogue;

namespace Opac.Import.Files.Tables;

/// <summary>
/// The first rows of a catalogue's latest import, as they were in the file. They are stored as JSON, so that a changed
/// mapping can be tried on them.
/// </summary>
/// <param name="HeaderNumber">The number of the row of headings, or null if the table has none.</param>
internal sealed record RawSample(
    string FileName,
    int? HeaderNumber,
    [property: JsonPropertyName("Lines")] List<RawSample.StoredRow> Rows
)
{
    /// <returns>The JSON to store, or null if the imported file was not a table.</returns>
    public static string? Serialize(Table? table)
    {
        if (table is null)
        {
            return null;
        }

        var rows = table.Sample.Where(row => row.Error is null).Select(row => new StoredRow(row.Number, row.Cells));
        var sample = new RawSample(Path.GetFileName(table.Path), table.Header?.Number, [.. rows]);
        return JsonSerializer.Serialize(sample);
    }

    /// <returns>The stored rows as a table, or null if the catalogue has none.</returns>
    public static Table? LoadTable(CatalogueStorage storage) =>
        storage.Store.Exists ? ToTable(storage.ReadLog(log => log.Sample)) : null;

    /// <returns>The rows of a stored sample as a table, or null if there are none.</returns>
    public static Table? ToTable(string? json)
    {
        if (json is null)
        {
            return null;
        }

        var sample = JsonSerializer.Deserialize<RawSample>(json);
        if (sample is null || sample.Rows.Count == 0)
        {
            return null;
        }

        var rows = sample.Rows.ConvertAll(stored => new Row(stored.Number, stored.Cells));
        var header = rows.Find(row => row.Number == sample.HeaderNumber);
        return Table.FromRows(sample.FileName, rows, header);
    }

    public sealed record StoredRow(int Number, IReadOnlyList<string> Cells);
}
