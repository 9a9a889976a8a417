namespace Opac.Tests.Aggregation.Searching;

internal sealed class OrderTests : WorkspaceTest
{
    [Test]
    public void Titles_sort_without_punctuation_and_without_their_own_languages_articles()
    {
        Site.Catalogue("en", "identifier,title\nzoo,«Zoo»\nbridge,The Bridge\napple,Apple\nhard,Die Hard\nten,Part 10\ntwo,Part 2\nnone,")
            .Catalogue("de", "identifier,title\nbrücke,Die Brücke\ntee,The Tee", "<language>de</language>")
            .Catalogue("fr", "identifier,title\nété,L'Été", "<language>fr</language>");

        Assert.That(Site.Find("*", "--sort", "title"), Is.EqualTo("apple bridge brücke hard été two ten tee zoo none".Split(' ')));
    }

    [TestCase("date", "1955 1969 1980 undated")]
    [TestCase("-date", "1980 1969 1955 undated")]
    public void Undated_records_come_last(string sort, string order)
    {
        Site.Catalogue("a", "identifier,date\n1980,1980\nundated,\n1955,1955").Catalogue("b", "identifier,date.issued\n1969,21.07.1969");

        Assert.That(Site.Find("*", "--sort", sort), Is.EqualTo(order.Split(' ')));
    }

    [TestCase("harbour")]
    [TestCase("harb*")]
    [TestCase("$harbours")]
    [TestCase("\"old harbour\"")]
    public void A_word_in_the_title_ranks_first(string query)
    {
        Site.Catalogue("a", "identifier,title,description\ntext,Fish market,The old harbour\ntitle,Old harbour,The fish market\nother,Moor,Sheep");

        Assert.That(Site.Find(query), Is.EqualTo(new[] { "title", "text" }));
    }

    [Test]
    public void Pages_never_repeat_or_skip_a_record([Values("relevance", "date", "-date", "title")] string sort)
    {
        foreach (var id in new[] { "a", "b", "c" })
        {
            Site.Catalogue(id, "identifier,title,date\n" + string.Join('\n',
                Enumerable.Range(0, 15).Select(n => $"{id}{n},news {(n % 3 == 0 ? "news" : "")},{(n % 4 == 0 ? "" : 1960 + (n % 2))}")));
        }

        var paged = Enumerable.Range(0, 8).SelectMany(page => Site.Find("news", "--sort", sort, "--limit", "7", "--offset", $"{page * 7}")).ToList();

        Assert.That(paged, Is.Unique.And.Count.EqualTo(45).And.EqualTo(Site.Find("news", "--sort", sort, "--target", "c", "--target", "b", "--target", "a")));
    }
}
