using System.Globalization;
using ExcelDataReader;

namespace Opac.Import.Files.Excel;

/// <summary>Reads cells as the text that Excel shows for them, except that dates are in ISO 8601.</summary>
/// <param name="missedDays">
/// The days to add to each date, for a workbook whose 1904 date system ExcelDataReader overlooks.
/// </param>
internal sealed class CellText(int missedDays)
{
    // Excel stores a date as a count of days. A count in this range was probably typed as a year.
    private const int MinLikelyYear = 1880;
    private const int MaxLikelyYear = 2100;

    private const int MaxRunningTimeDays = 31;
    private const double MinNumberWithExponent = 1e21;

    private static readonly DateTime DayZero = new(1899, 12, 31);
    private static readonly DateTime DayZeroOf1904 = new(1904, 1, 1);

    private readonly Dictionary<string, CellFormat> formatsByCode = [];
    private ReadWarning? firstWarning;

    public string Read(IExcelDataReader row, int column) =>
        row.GetValue(column) switch
        {
            null => "",
            string text => text,
            bool flag => flag ? "TRUE" : "FALSE",
            TimeSpan duration => FormatDuration(duration),
            DateTime moment => FormatMoment(RoundToSeconds(moment), GetFormat(row, column)),
            var number => FormatNumber(Convert.ToDouble(number, CultureInfo.InvariantCulture), GetFormat(row, column)),
        };

    /// <summary>Returns the first warning about the cells that were read since the last call, if any.</summary>
    public ReadWarning? TakeWarning()
    {
        var warning = firstWarning;
        firstWarning = null;
        return warning;
    }

    private CellFormat GetFormat(IExcelDataReader row, int column)
    {
        var code = row.GetNumberFormatString(column) ?? "General";
        if (!formatsByCode.TryGetValue(code, out var format))
        {
            format = new CellFormat(code);
            formatsByCode[code] = format;
        }

        return format;
    }

    private static string FormatNumber(double number, CellFormat format)
    {
        if (format.FormatsNumbers)
        {
            return format.NumberFormat.Format(number, CultureInfo.InvariantCulture).Trim();
        }

        // Excel's General shows a long number as 1.23457E+11, which would merge identifiers.
        return Math.Abs(number) < MinNumberWithExponent
            ? number.ToString("0.###############", CultureInfo.InvariantCulture)
            : number.ToString(CultureInfo.InvariantCulture);
    }

    private static string FormatDuration(TimeSpan duration)
    {
        var totalSeconds = (long)Math.Round(duration.Duration().TotalSeconds, MidpointRounding.AwayFromZero);
        var sign = duration < TimeSpan.Zero && totalSeconds > 0 ? "-" : "";
        var hours = totalSeconds / TimeSpan.SecondsPerHour;
        var minutes = totalSeconds / TimeSpan.SecondsPerMinute % TimeSpan.MinutesPerHour;
        var seconds = totalSeconds % TimeSpan.SecondsPerMinute;
        return FormattableString.Invariant($"{sign}{hours}:{minutes:00}:{seconds:00}");
    }

    private static DateTime RoundToSeconds(DateTime moment)
    {
        var seconds = (moment.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond;
        return new DateTime(seconds * TimeSpan.TicksPerSecond);
    }

    private string FormatMoment(DateTime moment, CellFormat format)
    {
        if (format is { ShowsTime: true, ShowsDay: false, ShowsYear: false })
        {
            return FormatDuration(GetTime(moment));
        }

        var text = moment.AddDays(missedDays).ToString(ChoosePattern(moment, format), CultureInfo.InvariantCulture);
        var dayCount = (int)moment.ToOADate();
        if (dayCount is >= MinLikelyYear and <= MaxLikelyYear && missedDays == 0)
        {
            firstWarning ??= new ReadWarning(
                "year in a date cell",
                $"the date {text} is how Excel shows the number {dayCount}. "
                    + "If that year is meant, format the cell as text."
            );
            return text;
        }

        return moment.Date == DayZero ? "" : text;
    }

    // A moment soon after day zero is a running time, which may pass a day. Any other is a date with a time of day.
    private static TimeSpan GetTime(DateTime moment)
    {
        var dayZero = moment >= DayZeroOf1904 ? DayZeroOf1904 : DayZero;
        var isRunningTime = moment >= dayZero && moment < dayZero.AddDays(MaxRunningTimeDays);
        return isRunningTime ? moment - dayZero : moment.TimeOfDay;
    }

    private static string ChoosePattern(DateTime moment, CellFormat format)
    {
        if (format.ShowsYear && !format.ShowsDay)
        {
            return format.ShowsMonth ? "yyyy-MM" : "yyyy";
        }

        if (!format.ShowsTime || moment.TimeOfDay == TimeSpan.Zero)
        {
            return "yyyy-MM-dd";
        }

        return format.ShowsSeconds ? "yyyy-MM-dd'T'HH:mm:ss" : "yyyy-MM-dd'T'HH:mm";
    }
}
