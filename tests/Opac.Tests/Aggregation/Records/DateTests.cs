using System.Globalization;
using Opac.Aggregation.Records.Dates;

namespace Opac.Tests.Aggregation.Records;

/// <summary>Dates as people type them become EDTF, and an EDTF date covers a span of days.</summary>
internal sealed class DateTests
{
    private const double MillisecondsPerDay = 86_400_000;

    [TestCase("21.07.1969", "1969-07-21")]
    [TestCase("3.4.2005", "2005-04-03")]
    [TestCase("21 juillet 1969", "1969-07-21")]
    [TestCase("1er août 1969", "1969-08-01")]
    [TestCase("Montag, 21. Juli 1969", "1969-07-21")]
    [TestCase("July 21st, 1969", "1969-07-21")]
    [TestCase("21-Jul-1969", "1969-07-21")]
    [TestCase("März 1969", "1969-03")]
    [TestCase("22/04/2013", "2013-04-22")]
    [TestCase("04/22/2013", "2013-04-22")]
    [TestCase("05/05/2005", "2005-05-05")]
    [TestCase("2001-12-4", "2001-12-04")]
    [TestCase("19690721", "1969-07-21")]
    [TestCase("1969-00-00", "1969")]
    [TestCase("22.04.2013 22:45 Uhr", "2013-04-22T22:45")]
    [TestCase("1969-07-21 02:56:15", "1969-07-21T02:56:15")]
    [TestCase("ca. 1965", "1965~")]
    [TestCase("vers 1965", "1965~")]
    [TestCase("[1965?]", "1965?")]
    [TestCase("1960s", "196X")]
    [TestCase("1960er Jahre", "196X")]
    [TestCase("années 1960", "196X")]
    [TestCase("1960-1969", "1960/1969")]
    [TestCase("1939-45", "1939/1945")]
    [TestCase("21-23 July 1969", "1969-07-21/1969-07-23")]
    [TestCase("before 1950", "../1949")]
    [TestCase("summer 1976", "1976-06/1976-08")]
    public void A_typed_date_becomes_edtf(string typed, string edtf) =>
        Assert.That(TypedDates.Parse(typed)?.Text, Is.EqualTo(edtf));

    [TestCase("03/04/2005")]
    [TestCase("31.02.1969")]
    [TestCase("1969-02-29")]
    [TestCase("21/07/69")]
    [TestCase("1969/1960")]
    [TestCase("25405")]
    [TestCase("unknown")]
    [TestCase("")]
    public void What_is_no_single_date_is_not_guessed(string typed) => Assert.That(TypedDates.Parse(typed), Is.Null);

    [TestCase("dd/MM/yyyy", "3/4/2005", "2005-04-03")]
    [TestCase("MM/dd/yyyy", "03/04/2005", "2005-03-04")]
    [TestCase("dd/MM/yy", "21/07/69", "1969-07-21")]
    [TestCase("dd/MM/yy", "21/07/09", "2009-07-21")]
    [TestCase("MM.yyyy", "07.1969", "1969-07")]
    [TestCase("dd/MM/yyyy", "ca. 1965", "1965~")]
    public void A_format_settles_the_order_and_the_precision(string pattern, string typed, string edtf)
    {
        const int ThisYear = 2026;
        var format = new DateFormat(pattern, "eng", ThisYear);

        Assert.That(format.Parse(typed)?.Text, Is.EqualTo(edtf));
    }

    [TestCase("level0.tsv")]
    [TestCase("level1.tsv")]
    public void Spans_agree_with_the_edtf_test_set(string file)
    {
        var rows = File.ReadLines(Needs.DataFile("edtf/" + file)).Skip(1).Select(line => line.Split('\t')).ToList();

        var disagreements = rows.Where(row => !HasExpectedSpan(text: row[0], start: row[3], end: row[4]))
            .Select(row => $"{string.Join(' ', row)} gave {Edtf.Parse(row[0])}");

        Assert.That(rows, Has.Count.GreaterThan(10));
        Assert.That(disagreements, Is.Empty);
    }

    private static bool HasExpectedSpan(string text, string start, string end)
    {
        if (Edtf.Parse(text) is not { } date)
        {
            return false;
        }

        var offset = GetUtcOffset(date);
        return IsOnDay(start, offset, date.Days.First) && IsOnDay(end, offset, date.Days.Last);
    }

    /// <summary>Opac keeps a timestamp on its day as written, so the test set's instants need its offset.</summary>
    private static TimeSpan GetUtcOffset(DateSpan date)
    {
        if (date.Precision != DatePrecision.Time)
        {
            return TimeSpan.Zero;
        }

        var isParsed = DateTimeOffset.TryParse(
            date.Text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var timestamp
        );
        return isParsed ? timestamp.Offset : TimeSpan.Zero;
    }

    /// <summary>Compares a day with an instant, which the test set gives in milliseconds since 1970.</summary>
    private static bool IsOnDay(string instant, TimeSpan offset, long day)
    {
        if (instant is "" or "null")
        {
            // The test set gives no instant for an unknown end. Any day will do, but an open end will not.
            return day is not (long.MinValue or long.MaxValue);
        }

        var localMilliseconds = double.Parse(instant, CultureInfo.InvariantCulture) + offset.TotalMilliseconds;
        return (long)Math.Floor(localMilliseconds / MillisecondsPerDay) == day;
    }
}
