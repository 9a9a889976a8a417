using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelNumberFormat;

namespace Opac.Import.Files.Excel;

/// <summary>A cell as its keeper sees it, except that dates are ISO 8601.</summary>
/// <param name="daysMissed">What to add to dates, for a workbook whose 1904 date system ExcelDataReader overlooks.</param>
internal sealed partial class CellText(int daysMissed)
{
    private static readonly DateTime DayZero = new(1899, 12, 31), DayZeroOf1904 = new(1904, 1, 1);

    private readonly Dictionary<string, (NumberFormat Format, string Letters)> formats = [];
    private (string, string)? doubt;

    public string Of(IExcelDataReader row, int column) => row.GetValue(column) switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "TRUE" : "FALSE",
        TimeSpan length => Duration(length),
        DateTime moment => Moment(moment, FormatOf(row, column).Letters),
        var number => Number(Convert.ToDouble(number, CultureInfo.InvariantCulture), FormatOf(row, column)),
    };

    /// <summary>The kind and text of a warning about the cells read since the last call.</summary>
    public (string Kind, string Text)? TakeDoubt()
    {
        var taken = doubt;
        doubt = null;
        return taken;
    }

    private static string Duration(TimeSpan length)
    {
        var seconds = (long)Math.Round(length.Duration().TotalSeconds, MidpointRounding.AwayFromZero);
        return FormattableString.Invariant($"{(length < TimeSpan.Zero && seconds > 0 ? "-" : "")}{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    // Excel's General shows a long number as 1.23457E+11, which would merge identifiers.
    private static string Number(double number, (NumberFormat Format, string Letters) style) =>
        style.Format is { IsValid: true, IsDateTimeFormat: false } && style.Letters is not ("" or "general" or "@")
            ? style.Format.Format(number, CultureInfo.InvariantCulture).Trim()
            : Math.Abs(number) < 1e21 ? number.ToString("0.###############", CultureInfo.InvariantCulture) : number.ToString(CultureInfo.InvariantCulture);

    private string Moment(DateTime moment, string letters)
    {
        var (hasDay, hasYear, hasTime) = (letters.Contains('d'), letters.Contains('y'), letters.Contains('h') || letters.Contains('s'));
        moment = new DateTime((moment.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond);
        if (hasTime && !hasDay && !hasYear)
        {
            // A running time, which may pass a day; or the time of a date.
            var zero = moment >= DayZeroOf1904 ? DayZeroOf1904 : DayZero;
            return Duration(moment >= zero && moment < zero.AddDays(31) ? moment - zero : moment.TimeOfDay);
        }

        var pattern = hasYear && !hasDay ? (letters.Contains('m') ? "yyyy-MM" : "yyyy")
            : !hasTime || moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
            : letters.Contains('s') ? "yyyy-MM-dd'T'HH:mm:ss" : "yyyy-MM-dd'T'HH:mm";
        var text = moment.AddDays(daysMissed).ToString(pattern, CultureInfo.InvariantCulture);
        return (int)moment.ToOADate() is >= 1880 and <= 2100 and var year && daysMissed == 0
            ? Doubted(text, "year in a date cell", $"the date {text} is how Excel shows the number {year}. If that year is meant, format the cell as text.")
            : moment.Date == DayZero ? "" : text;
    }

    private string Doubted(string text, string kind, string warning)
    {
        doubt ??= (kind, warning);
        return text;
    }

    private (NumberFormat Format, string Letters) FormatOf(IExcelDataReader row, int column)
    {
        var code = row.GetNumberFormatString(column) ?? "General";
        return formats.TryGetValue(code, out var known) ? known : formats[code] = (new NumberFormat(code), Literals().Replace(code, "").ToLowerInvariant());
    }

    [GeneratedRegex("""
        "[^"]*"|\\.|\[[^\]]*\]|AM/PM
        """, RegexOptions.IgnoreCase)]
    private static partial Regex Literals();
}
