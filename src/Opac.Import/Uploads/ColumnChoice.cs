namespace Opac.Import.Uploads;

/// <summary>One line of the mapping as the console shows it.</summary>
/// <param name="FieldIndex">The index among the mapping's fields, or null for a column that no field reads.</param>
/// <param name="Source">The column that is read, or several joined by " + ".</param>
/// <param name="To">The name of the element that it is mapped to, which is empty if it is not mapped.</param>
/// <param name="Split">The field's attribute <c>split</c>.</param>
/// <param name="Format">The field's attribute <c>format</c>, which only a date has.</param>
internal sealed record ColumnChoice(
    int? FieldIndex,
    string Source,
    string To = "",
    string Split = "",
    string Format = ""
);
