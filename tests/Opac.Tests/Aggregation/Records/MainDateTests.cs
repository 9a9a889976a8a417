namespace Opac.Tests.Aggregation.Records;

/// <summary>Which of a record's dates it is listed, sorted and cited by.</summary>
internal sealed class MainDateTests
{
    [TestCase("date=2019-03-04T10:00:00Z date=1962", "1962")]
    [TestCase("date=1962 date=2019-03-04T10:00:00Z", "1962")]
    [TestCase("date=2019-03-04T10:00:00Z date=2019-03-05T08:00:00Z date=1962", "1962")]
    [TestCase("date=2019-03-04T10:00:00Z date.issued=1962", "1962")]
    [TestCase("date=2019-03-04T10:00:00Z date=1962-05-01T20:15:00Z date=1961", "1962-05-01T20:15:00Z")]
    [TestCase("date=2019-03-04T10:00:00Z", "2019-03-04T10:00:00Z")]
    [TestCase("date=2019-03-04T10:00:00Z date=2019", "2019-03-04T10:00:00Z")]
    [TestCase("date=2019-03-04T10:00:00Z date=2021", "2019-03-04T10:00:00Z")]
    [TestCase("date=2019-03-04T10:00:00Z date.created=2018", "2019-03-04T10:00:00Z")]
    [TestCase("date=2019-03-04T20:15:00+01:00 date=2018", "2019-03-04T20:15:00+01:00")]
    [TestCase("date=2019-03-04T20:15 date=2018", "2019-03-04T20:15")]
    [TestCase("date=XXXX date.created=1962", "1962")]
    public void The_stamp_of_a_deposit_gives_way_to_the_date_of_the_work(string values, string expected) =>
        Assert.That(Sample.Record("1", values.Split(' ')).Date.Text, Is.EqualTo(expected));

    [TestCase("XXXX")]
    [TestCase("XXXX?")]
    [TestCase("XXXX-XX-XX")]
    [TestCase("XXXX-05-17")]
    [TestCase("XXXX/XXXX")]
    [TestCase("XXXX/..")]
    [TestCase("../..")]
    public void A_date_without_a_known_digit_of_its_year_is_none(string text) =>
        Assert.That(Sample.Record("1", "date=" + text).Date, Is.Null);

    [TestCase("1965/XXXX")]
    [TestCase("XXXX/1965")]
    public void An_interval_claims_only_the_end_that_is_known(string text)
    {
        var year = Sample.Record("1", "date=1965").Date;

        Assert.That(Sample.Record("2", "date=" + text).Date.Days, Is.EqualTo(year.Days));
    }
}
