using Opac.Import.Files.Grids;

namespace Opac.Import.Files.Tables;

/// <summary>A grid, together with the row that is taken for its header.</summary>
/// <param name="Header">The row of headings, or null if the grid has none.</param>
/// <param name="Score">How many of the header's cells are wanted or familiar headings.</param>
internal sealed record HeaderChoice(Grid Grid, Row? Header, int Score)
{
    /// <summary>
    /// Whether a lone heading stands over rows of several cells, which means that the separator is really part of the
    /// text.
    /// </summary>
    public bool SplitsOneColumn => Header is { Cells.Count: 1 } && Grid.Sample.Any(row => row.Cells.Count > 1);
}
