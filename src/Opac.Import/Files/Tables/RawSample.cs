using System.Text.Json;
using Opac.Import.Files.Grids;
using Opac.Targets.Catalogue;

namespace Opac.Import.Files.Tables;

/// <summary>The first rows of a catalogue's latest import as they were in the file, on which a changed mapping can be tried.</summary>
internal sealed record RawSample(string FileName, int? HeaderNumber, List<RawSample.Line> Lines)
{
    /// <param name="table">Null after an import of another format.</param>
    public static string? Of(Table? table) => table is null ? null : JsonSerializer.Serialize(
        new RawSample(Path.GetFileName(table.Path), table.Header?.Number, [.. table.Sample.Where(row => row.Fault is null).Select(row => new Line(row.Number, row.Cells))]));

    /// <returns>Null when there is none.</returns>
    public static Table? Open(CatalogueFiles files)
    {
        var sample = files.Store.Exists && files.Read(log => log.Sample) is { } json ? JsonSerializer.Deserialize<RawSample>(json) : null;
        var rows = sample?.Lines.ConvertAll(line => new Row(line.Number, line.Cells));
        return rows is [_, ..] ? Table.Of(sample!.FileName, rows, rows.Find(row => row.Number == sample.HeaderNumber)) : null;
    }

    public sealed record Line(int Number, IReadOnlyList<string> Cells);
}
