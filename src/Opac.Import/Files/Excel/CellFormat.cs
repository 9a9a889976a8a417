using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Opac.Import.Files.Excel;

/// <summary>What a cell's format code, such as <c>dd.mm.yyyy</c> or <c>0.00</c>, shows of its value.</summary>
internal sealed partial class CellFormat(string code)
{
    // The code in lower case, without the parts whose letters do not stand for a part of the value.
    private readonly string placeholders = Literals().Replace(code, "").ToLowerInvariant();

    public NumberFormat NumberFormat { get; } = new(code);

    /// <summary>Whether the code says how to write a number, which General and the format for text do not.</summary>
    public bool FormatsNumbers =>
        NumberFormat is { IsValid: true, IsDateTimeFormat: false } && placeholders is not ("" or "general" or "@");

    public bool ShowsYear => placeholders.Contains('y');

    /// <summary>Excel has one letter for months and minutes, so this is also true of most times.</summary>
    public bool ShowsMonth => placeholders.Contains('m');

    public bool ShowsDay => placeholders.Contains('d');

    public bool ShowsTime => placeholders.Contains('h') || ShowsSeconds;

    public bool ShowsSeconds => placeholders.Contains('s');

    // Matches quoted text, an escaped character, a colour or locale in brackets, and the AM/PM marker.
    [GeneratedRegex(
        """
            "[^"]*"|\\.|\[[^\]]*\]|AM/PM
            """,
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Literals();
}
