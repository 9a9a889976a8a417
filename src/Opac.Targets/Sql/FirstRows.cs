namespace Opac.Targets.Sql;

/// <summary>The rows of a result up to some limit.</summary>
/// <param name="IsComplete">Whether the result has no further row.</param>
internal sealed record FirstRows(List<SqlRow> Rows, bool IsComplete);
