namespace Opac.Tests.Aggregation.Searching;

/// <summary>The records of a result are sorted by title, date or relevance across all of its archives.</summary>
internal sealed class OrderTests : WorkspaceTest
{
    [Test]
    public void Titles_sort_without_punctuation_and_without_their_own_languages_articles()
    {
        const string EnglishCsv = """
            identifier,title
            zoo,«Zoo»
            bridge,The Bridge
            apple,Apple
            hard,Die Hard
            ten,Part 10
            two,Part 2
            none,
            """;
        Site.AddCatalogue("en", EnglishCsv);
        Site.AddCatalogue("de", "identifier,title\nbrücke,Die Brücke\ntee,The Tee", "<language>de</language>");
        Site.AddCatalogue("fr", "identifier,title\nété,L'Été", "<language>fr</language>");

        var sorted = Site.FindIdentifiers("*", "--sort", "title");

        Assert.That(sorted, Is.EqualTo("apple bridge brücke hard été two ten tee zoo none".Split(' ')));
    }

    [TestCase("date", "1955 1969 1980 undated")]
    [TestCase("-date", "1980 1969 1955 undated")]
    public void Undated_records_come_last(string sort, string order)
    {
        Site.AddCatalogue("a", "identifier,date\n1980,1980\nundated,\n1955,1955");
        Site.AddCatalogue("b", "identifier,date.issued\n1969,21.07.1969");

        Assert.That(Site.FindIdentifiers("*", "--sort", sort), Is.EqualTo(order.Split(' ')));
    }

    [TestCase("harbour")]
    [TestCase("harb*")]
    [TestCase("$harbours")]
    [TestCase("\"old harbour\"")]
    public void A_word_in_the_title_ranks_first(string query)
    {
        const string Csv = """
            identifier,title,description
            text,Fish market,The old harbour
            title,Old harbour,The fish market
            other,Moor,Sheep
            """;
        Site.AddCatalogue("a", Csv);

        Assert.That(Site.FindIdentifiers(query), Is.EqualTo(new[] { "title", "text" }));
    }

    [Test]
    public void Pages_never_repeat_or_skip_a_record([Values("relevance", "date", "-date", "title")] string sort)
    {
        foreach (var archiveId in new[] { "a", "b", "c" })
        {
            var rows = Enumerable.Range(0, 15).Select(number => CreateRowWithTies(archiveId, number));
            Site.AddCatalogue(archiveId, "identifier,title,date\n" + string.Join('\n', rows));
        }

        var paged = new List<string>();
        for (var page = 0; page < 8; page++)
        {
            paged.AddRange(Site.FindIdentifiers("news", "--sort", sort, "--limit", "7", "--offset", $"{page * 7}"));
        }

        // Naming the archives in another order must not change how ties are broken.
        var unpaged = Site.FindIdentifiers("news", "--sort", sort, "--target", "c", "--target", "b", "--target", "a");
        Assert.That(paged, Is.Unique);
        Assert.That(paged, Has.Count.EqualTo(45));
        Assert.That(paged, Is.EqualTo(unpaged));
    }

    /// <summary>Creates a row with one of two titles and one of two years or none, so that most rows tie.</summary>
    private static string CreateRowWithTies(string archiveId, int number)
    {
        var secondWord = number % 3 == 0 ? "news" : "";
        var year = number % 4 == 0 ? "" : $"{1960 + (number % 2)}";
        return $"{archiveId}{number},news {secondWord},{year}";
    }
}
