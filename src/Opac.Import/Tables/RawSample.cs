using System.Text.Json;
using Opac.Targets.Catalogue;

namespace Opac.Import.Tables;

/// <summary>The first rows of a catalogue's latest import as they were in the file, on which a changed mapping can be tried.</summary>
internal sealed record RawSample(string FileName, int? HeaderNumber, List<RawSample.Line> Lines)
{
    /// <param name="table">Null after an import of another format.</param>
    public static void Keep(Table? table, CatalogueFiles files)
    {
        var lines = table?.Sample.Where(row => row.Fault is null).Select(row => new Line(row.Number, row.Cells)) ?? [];
        try
        {
            File.WriteAllBytes(files.SamplePath, JsonSerializer.SerializeToUtf8Bytes(new RawSample(Path.GetFileName(table?.Path ?? ""), table?.Header?.Number, [.. lines])));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The import has taken effect, and only a trial misses the sample.
        }
    }

    /// <returns>Null when there is none that can be read.</returns>
    public static Table? Open(CatalogueFiles files)
    {
        try
        {
            var sample = JsonSerializer.Deserialize<RawSample>(File.ReadAllBytes(files.SamplePath));
            var rows = sample?.Lines.ConvertAll(line => new Row(line.Number, line.Cells));
            return rows is [_, ..] ? Table.Of(sample!.FileName, rows, rows.Find(row => row.Number == sample.HeaderNumber)) : null;
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            return null;
        }
    }

    public sealed record Line(int Number, IReadOnlyList<string> Cells);
}
