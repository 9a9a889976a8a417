namespace Opac.Import.Uploads;

/// <summary>A line of the mapping, and where its values are in an uploaded table.</summary>
/// <param name="Columns">The indexes of the columns that it reads. There are none if the table lacks them.</param>
internal sealed record MappingLine(ColumnChoice Choice, int[] Columns)
{
    /// <summary>Whether the table lacks a column that the line reads, and that is not optional.</summary>
    public bool IsMissing { get; init; }
}
