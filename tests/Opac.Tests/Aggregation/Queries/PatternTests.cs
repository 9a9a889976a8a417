using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Tests.Aggregation.Searching.Matching;

namespace Opac.Tests.Aggregation.Queries;

/// <summary>Word patterns and running times, which every mode has.</summary>
internal sealed class PatternTests : MatchingTest
{
    [TestCase("Woman of steel", "wom?n", true)]
    [TestCase("Women of steel", "wom*n", true)]
    [TestCase("Womn", "wom?n", false)]
    [TestCase("Womn", "wom*n", true)]
    [TestCase("Womanly", "wom?n", false)]
    [TestCase("Womanly", "wom?n*", true)]
    [TestCase("Abendnachrichten", "*nachrichten", true)]
    [TestCase("Nachrichten", "*nachrichten", true)]
    [TestCase("Nachrichtenlage", "*nachrichten", false)]
    [TestCase("Abendnachrichtenlage", "*nachrichten*", true)]
    [TestCase("Schuhgroesse", "*größe", true)]
    [TestCase("Müller", "m?ller", true)]
    [TestCase("Tape VT0457", "*0457", true)]
    [TestCase("Jazz-Archiv", "*zarchiv", false)]
    [TestCase("Iron women of steel", "near((wom?n, steel), 1)", true)]
    [TestCase("Iron-women", "iron-wom?n", true)]
    [TestCase("Woman", "\"wom?n\"", false)]
    [TestCase("Who", "who?", true)]
    [TestCase("Whom", "who?", false)]
    [TestCase("M*A*S*H", "M*A*S*H", true)]
    [TestCase("Marsh", "M*A*S*H", false)]
    [TestCase("What?Now", "What?Now", true)]
    public void The_index_and_the_Matcher_agree_on_a_pattern(string title, string text, bool matches)
    {
        AddTitles("a", [title]);
        var query = QueryParser.Parse(text, ElementSet.Standard);

        Assert.That(
            new Matcher("eng").Matches(query, new Record("", [new Field(Element.Title, title)])),
            Is.EqualTo(matches)
        );
        Assert.That(FindTitles(text, MatchMode.Exact), Has.Length.EqualTo(matches ? 1 : 0));
    }

    [Test]
    public void Too_many_patterns_are_refused([Values] MatchMode match)
    {
        var text = string.Join(' ', Enumerable.Repeat("*a", 9));

        Assert.That(
            () => Search(text, match),
            Throws.TypeOf<QueryException>().With.Message.Contains("limit of 8 word patterns")
        );
    }

    [TestCase("0:20:00", 1200)]
    [TestCase("1:28:30", 5310)]
    [TestCase("28:30", 1710)]
    [TestCase("95:00", 5700)]
    [TestCase("00:28:30:12", 1710)]
    [TestCase("00:28:30.500", 1710)]
    [TestCase("PT1H28M30S", 5310)]
    [TestCase("PT28M", 1680)]
    [TestCase("45 s", 45)]
    [TestCase("28 min", 1680)]
    [TestCase("28 Minuten", 1680)]
    [TestCase("1,5 Std.", 5400)]
    [TestCase("1h30", 5400)]
    [TestCase("1 h 30 min", 5400)]
    [TestCase("1 hr., 5 min., 3 sec.", 3903)]
    [TestCase("28m 30s", 1710)]
    [TestCase("28'30\"", 1710)]
    [TestCase("28'30", 1710)]
    [TestCase("1 videocassette (ca. 28 min.)", 1680)]
    [TestCase("2 sound discs (45 min.) ; 12 in.", 2700)]
    [TestCase("28", null)]
    [TestCase("300 m", null)]
    [TestCase("16 mm", null)]
    [TestCase("4:3", null)]
    [TestCase("xii, 240 p.", null)]
    [TestCase("2 sound discs", null)]
    public void A_running_time_is_read_as_catalogues_write_it(string text, int? seconds) =>
        Assert.That(RunningTime.ParseSeconds(text), Is.EqualTo(seconds));

    [TestCase(">0:20:00", "long")]
    [TestCase(">=0:20:00", "short long")]
    [TestCase("<20min", "clip")]
    [TestCase("<=20min", "clip short")]
    [TestCase("1min..1h", "short")]
    [TestCase("1h..", "long")]
    [TestCase("<0s", "")]
    [TestCase("0:20:00", "short")]
    public void Running_times_compare(string condition, string identifiers)
    {
        Site.AddCatalogue("a", "identifier,format.extent\nclip,45 s\nshort,0:20:00\nlong,1:28:30\nunknown,two reels");

        var found = FindIdentifiers($"format.extent:{condition}", MatchMode.Exact);

        Assert.That(string.Join(' ', found), Is.EqualTo(identifiers));
    }

    [TestCase(">20", "'20' is no running time")]
    [TestCase("1h..5min", "ends before it starts")]
    public void A_bad_running_time_is_an_error(string condition, string message) =>
        Assert.That(
            () => QueryParser.Parse($"format.extent:{condition}", ElementSet.Standard),
            Throws.TypeOf<QueryException>().With.Message.Contains(message)
        );
}
