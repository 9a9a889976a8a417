using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Searching.Matching;

/// <summary>
/// With forms, an unquoted word finds its inflections and other spellings, and nothing that only looks alike.
/// </summary>
internal sealed class FormsTests : MatchingTest
{
    [TestCase("eng", "Farmers at market", "farmer")]
    [TestCase("eng", "The child", "children")]
    [TestCase("ger", "Die Flüchtlinge", "Flüchtling")]
    [TestCase("fre", "Un journal", "journaux")]
    [TestCase("eng", "Children's Corner", "childrens corner")]
    [TestCase("eng", "Childrens Corner", "children’s corner")]
    [TestCase("eng", "Mothers Union", "mother's union")]
    [TestCase("eng", "O'Dwyer", "odwyer")]
    [TestCase("eng", "ODwyer", "O'Dwyer")]
    [TestCase("fre", "Un avion", "l'avion")]
    [TestCase("fre", "D'Artagnan", "dartagnan")]
    [TestCase("eng", "Salt & Vinegar", "salt and vinegar")]
    [TestCase("ger", "Max & Moritz", "max und moritz")]
    [TestCase("eng", "MS 1934", "MS1934")]
    [TestCase("eng", "Ms. 1934", "ms1934")]
    [TestCase("eng", "VT0457", "VT-0457")]
    [TestCase("eng", "VT0457", "vt 0457")]
    [TestCase("eng", "Tape VT 04/57 in stock", "VT0457")]
    [TestCase("eng", "9780306406157", "978-0-306-40615-7")]
    [TestCase("eng", "9780306406157", "978 0 306 40615 7")]
    [TestCase("eng", "ISBN 978-0-306-40615-7", "9780306406157")]
    [TestCase("ger", "Jazz-Archiv", "jazzarchiv")]
    [TestCase("ger", "Opernarchiv", "opern-archiv")]
    [TestCase("eng", "E-mails", "email")]
    [TestCase("eng", "Ice creams", "ice-cream")]
    [TestCase("ger", "Atomkraftwerk", "Kraftwerk")]
    [TestCase("ger", "Atomkraftwerke", "Kraftwerk")]
    [TestCase("eng", "The B.B.C. at fifty", "BBC")]
    [TestCase("eng", "The B. B. C. at fifty", "BBC")]
    [TestCase("eng", "The BBC at fifty", "B.B.C.")]
    [TestCase("eng", "The BBC at fifty", "B. B. C.")]
    [TestCase("eng", "1,000 voices", "1000 voices")]
    [TestCase("eng", "1000 voices", "1,000 voices")]
    [TestCase("ger", "1.000.000 Stimmen", "1000000")]
    [TestCase("eng", "Hawaiʻi", "hawaii")]
    [TestCase("eng", "Hawaii", "Hawaiʻi")]
    [TestCase("eng", "CO₂", "co2")]
    [TestCase("eng", "H2O", "H₂O")]
    [TestCase("dan", "Århus", "aarhus")]
    [TestCase("dan", "Aarhus", "Århus")]
    [TestCase("eng", "Old farmers sell at markets", "near((farmer, market), 2)")]
    [TestCase("eng", "Farmers", "title:farmer")]
    public void Another_form_is_found_with_forms_only(string language, string title, string query)
    {
        AddTitles("a", [title, "Unrelated"], language);

        Assert.That(FindTitles(query, MatchMode.Forms), Is.EqualTo(new[] { title }));
        Assert.That(FindTitles(query, MatchMode.Exact), Is.Empty);
    }

    [TestCase("eng", "A pot", "poet")]
    [TestCase("ger", "Der Pot", "poet")]
    [TestCase("eng", "New", "news")]
    [TestCase("eng", "News", "new")]
    [TestCase("eng", "The universe", "university")]
    [TestCase("eng", "A car pet", "carpet")]
    [TestCase("eng", "We'll see", "well")]
    [TestCase("fre", "Histoire d'une vie", "dune")]
    [TestCase("eng", "1.5 metres", "15")]
    [TestCase("eng", "U.S.A.", "us")]
    [TestCase("eng", "Carpet", "pet")]
    [TestCase("ger", "Der Preis", "Eis")]
    [TestCase("eng", "Farmers", "\"farmer\"")]
    [TestCase("eng", "Jazz-Archiv", "\"jazzarchiv\"")]
    [TestCase("eng", "Salt & Vinegar", "\"salt and vinegar\"")]
    public void A_word_that_looks_alike_and_a_quoted_one_are_not(string language, string title, string query)
    {
        AddTitles("a", [title], language);

        Assert.That(FindTitles(query, MatchMode.Forms), Is.Empty);
    }

    [TestCase("hafenkrimi -hörfassung")]
    [TestCase("-hörfassung hafenkrimi")]
    [TestCase("hafenkrimi -hörfassungen")]
    [TestCase("hafenkrimi -\"Hafenkrimi Hörfassung\"")]
    [TestCase("hafenkrimi -title:hörfassung")]
    [TestCase("hafenkrimi -(hörfassung OR trailer)")]
    [TestCase("-hörfassung")]
    public void A_minus_excludes(string query)
    {
        AddTitles("a", ["Hafenkrimi", "Hafenkrimi Hörfassung"], "ger");

        Assert.That(FindTitles(query, MatchMode.Forms), Is.EqualTo(new[] { "Hafenkrimi" }));
    }

    [TestCase("apollo -13")]
    [TestCase("apollo -1970 flight")]
    public void A_minus_excludes_a_year_and_a_number_at_the_end(string query)
    {
        AddTitles("a", ["Apollo flight", "Apollo 13 flight of 1970"]);

        Assert.That(FindTitles(query, MatchMode.Forms), Is.EqualTo(new[] { "Apollo flight" }));
    }

    [TestCase("News - late edition")]
    [TestCase("-40 degrees")]
    [TestCase("Winter -5 degrees")]
    public void A_dash_and_a_negative_number_exclude_nothing(string title)
    {
        AddTitles("a", [title]);

        Assert.That(FindTitles(title, MatchMode.Forms), Is.EqualTo(new[] { title }));
    }

    [Test]
    public void An_exact_search_reads_a_minus_as_punctuation_and_says_so()
    {
        AddTitles("a", ["Hafenkrimi", "Hafenkrimi Hörfassung"], "ger");

        var result = Search("hafenkrimi -hörfassung", MatchMode.Exact);

        Assert.That(TitlesOf(result), Is.EqualTo(new[] { "Hafenkrimi Hörfassung" }));
        Assert.That(CodesOf(result), Is.EqualTo(new[] { "minus-ignored" }));
    }

    [Test]
    public void The_parts_of_compounds_are_learnt_from_any_catalogue_that_the_caller_may_search()
    {
        AddTitles("a", ["Sturmflut"], "ger");
        Assert.That(FindTitles("Flut", MatchMode.Forms), Is.Empty);

        Site.AddCatalogue("hidden", "identifier,title\nH1,Sturm", "<language>ger</language><access groups=\"staff\"/>");
        Assert.That(FindTitles("Flut", MatchMode.Forms), Is.Empty);

        AddTitles("b", ["Der Sturm"], "ger");
        var result = Search("Flut", MatchMode.Forms, request => request with { Targets = ["a"] });
        Assert.That(TitlesOf(result), Is.EqualTo(new[] { "Sturmflut" }));
    }

    [Test]
    public void Compounds_are_all_found_however_many_there_are()
    {
        var modifiers =
            from first in "bdfgklmn"
            from second in "aiou"
            from third in "bklmp"
            select $"{first}{second}{third}o";
        AddTitles("a", modifiers.Select(modifier => modifier + "kraftwerk"), "ger");

        Assert.That(Search("Kraftwerk", MatchMode.Forms).Total, Is.EqualTo(160));
    }

    [TestCase("Jazz-Archiv in Köln", "jazzarchiv", "Jazz-Archiv")]
    [TestCase("The B.B.C. at fifty", "bbc", "B.B.C")]
    [TestCase("Old farmers", "farmer", "farmers")]
    public void What_was_found_is_highlighted(string title, string query, string marked)
    {
        AddTitles("a", [title]);
        var highlighter = new Highlighter(Search(query, MatchMode.Forms).Outcomes[0].Expansion.Query, "eng");

        var ranges = highlighter.FindRanges(new Field(Element.Title, title));

        Assert.That(ranges.Select(range => title[range]), Is.EqualTo(new[] { marked }));
    }
}
