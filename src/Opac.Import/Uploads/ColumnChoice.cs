namespace Opac.Import.Uploads;

/// <summary>One line of the mapping as the console shows it.</summary>
/// <param name="Field">Its place among the mapping's fields; null for a column that none reads.</param>
/// <param name="To">An element's name; empty for none.</param>
internal sealed record ColumnChoice(int? Field, string Source, string To = "", string Split = "", string Format = "");
