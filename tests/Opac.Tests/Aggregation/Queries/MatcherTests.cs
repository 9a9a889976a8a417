using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Queries;

/// <summary>The matcher defines which records a query finds.</summary>
internal sealed class MatcherTests
{
    [TestCase("Télé matin", "tele", true)]
    [TestCase("Te\u0301le\u0301 matin", "TÉLÉ", true)]
    [TestCase("Große Straße in Köln", "grosse strasse koln koeln", true)]
    [TestCase("Koeln", "köln", true)]
    [TestCase("pot", "poet", false)]
    [TestCase("poet", "pot", false)]
    [TestCase("L'école d'été", "ecole l’école", true)]
    [TestCase("News - Late Edition", "News - Late Edition", true)]
    [TestCase("The Who", "\"The Who\"", true)]
    [TestCase("Who Cares", "\"The Who\"", false)]
    [TestCase("Civil|War poetry", "\"civil war\"", false)]
    [TestCase("Civil|War poetry", "civil war", true)]
    [TestCase("hop hip", "hip-hop", false)]
    [TestCase("broadcasting", "broadcast*", true)]
    [TestCase("broadcasting", "broadcast", false)]
    [TestCase("library", "$libraries", true)]
    [TestCase("librarian", "$libraries", false)]
    [TestCase("landing on the old moon", "near((moon, landing), 3)", true)]
    [TestCase("landing on the old moon", "near((moon, landing), 2)", false)]
    [TestCase("landing on the old moon", "near((moon, landing), 3, true)", false)]
    [TestCase("moon|landing", "near((moon, landing), 100)", false)]
    [TestCase("moon", "near((moon, moon), 3)", false)]
    [TestCase("moon", "title:moon", true)]
    [TestCase("moon", "subject:moon", false)]
    public void Words(string alternativeTitles, string query, bool matches) =>
        Assert.That(Matches("title.alternative", alternativeTitles, query), Is.EqualTo(matches));

    [TestCase("ger", "Häuser", "$Haus")]
    [TestCase("ger", "Haus", "$Haeuser")]
    [TestCase("fre", "infirmière", "$infirmier")]
    [TestCase("spa", "informaciones", "$información")]
    [TestCase("rus", "новая", "$новый")]
    [TestCase("fre", "chantées", "$chanter")]
    public void Stems_go_by_the_language(string language, string title, string query)
    {
        Assert.That(Matches("title", title, query, language), Is.True);
        Assert.That(Matches("title", title, query, "und"), Is.False);
    }

    [TestCase("1960/1969", "date:1964-06", true)]
    [TestCase("196X", "date:1964-06", true)]
    [TestCase("1964", "date:1964-06", true)]
    [TestCase("1964?", "date:1964-06", true)]
    [TestCase("1964-07", "date:1964-06", false)]
    [TestCase("1969-12-31", "date:1960..1969", true)]
    [TestCase("1950-01-01", "date:<1950", false)]
    [TestCase("1969", "date:>=1969-07", true)]
    [TestCase("1969-06-30", "date:>=1969-07", false)]
    [TestCase("03/04/2005", "date:2005", false)]
    public void Dates(string issued, string query, bool matches) =>
        Assert.That(Matches("date.issued", issued, query), Is.EqualTo(matches));

    /// <summary>Matches a query against a record that has only these values, which are separated by '|'.</summary>
    private static bool Matches(string element, string values, string query, string language = "eng")
    {
        var fields = values.Split('|').Select(text => new Field(Element.FromName(element), text));
        var record = new Record("1", fields);
        return new Matcher(language).Matches(QueryParser.Parse(query, ElementSet.Standard), record);
    }
}
