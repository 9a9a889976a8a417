using Opac.Import.Files.Grids;

namespace Opac.Import.Files.Tables;

/// <param name="Header">Null for a table without one.</param>
/// <param name="Score">How many wanted or familiar headings the header has.</param>
internal sealed record HeaderChoice(Grid Grid, Row? Header, int Score)
{
    /// <summary>A lone heading over rows that fall apart: the separator is really part of the text.</summary>
    public bool SplitsOneColumn => Header is { Cells.Count: 1 } && Grid.Sample.Any(row => row.Cells.Count > 1);
}
