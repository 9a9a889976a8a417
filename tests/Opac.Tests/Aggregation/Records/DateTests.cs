using System.Globalization;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Tests.Aggregation.Records;

internal sealed class DateTests
{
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
    public void A_typed_date_becomes_edtf(string typed, string edtf) => Assert.That(TypedDates.Parse(typed)?.Text, Is.EqualTo(edtf));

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
    public void A_format_settles_the_order_and_the_precision(string format, string typed, string edtf) =>
        Assert.That(new DateFormat(format, "eng", 2026).Parse(typed)?.Text, Is.EqualTo(edtf));

    [TestCase("level0.tsv")]
    [TestCase("level1.tsv")]
    public void Spans_agree_with_the_edtf_test_set(string file)
    {
        var cases = File.ReadLines(Needs.Data("edtf/" + file)).Skip(1).Select(line => line.Split('\t')).ToList();
        var wrong = cases.Where(row => Edtf.Parse(row[0]) is not { } date || !Agrees(date, row[3], date.Days.First) || !Agrees(date, row[4], date.Days.Last));

        Assert.That(cases, Has.Count.GreaterThan(10));
        Assert.That(wrong.Select(row => $"{string.Join(' ', row)} gave {Edtf.Parse(row[0])}"), Is.Empty);
    }

    [TestCase("en", "eng")]
    [TestCase("de", "ger")]
    [TestCase("GER", "ger")]
    [TestCase("deu", "ger")]
    [TestCase("de-AT", "ger")]
    [TestCase("Français", "fre")]
    [TestCase("xx", null)]
    public void A_language_becomes_its_iso_639_2_code(string typed, string code) => Assert.That(Languages.FindCode(typed), Is.EqualTo(code));

    // The set gives instants in milliseconds, and none for an unknown end. We keep a timestamp on its day as written.
    private static bool Agrees(DateSpan date, string expected, long day)
    {
        if (expected is "" or "null")
        {
            return day is not (long.MinValue or long.MaxValue);
        }

        var instant = double.Parse(expected, CultureInfo.InvariantCulture);
        var offset = date.Precision == DatePrecision.Time && DateTimeOffset.TryParse(date.Text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? moment.Offset : default;
        return (long)Math.Floor((instant + offset.TotalMilliseconds) / 86_400_000) == day;
    }
}
