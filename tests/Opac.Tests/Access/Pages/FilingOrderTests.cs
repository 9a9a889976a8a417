using System.Text.Json.Nodes;
using System.Xml.Linq;
using AngleSharp.Html.Dom;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Access.Pages;

/// <summary>Lists, facets, suggestions and scans of a Swedish and an English catalogue.</summary>
internal sealed class FilingOrderTests : OwnServerTest
{
    private const string SwedishRecords = """
        identifier,title,subject,creator,date
        S1,Ö-liv,Får,Eva Åberg,XXXX
        S2,Älg,Får,Ada Lovelace,1975
        S3,Åska,Far,"Lovelace, Ada",1976
        S4,Zebra,C++,Lovelace Ada,
        S5,Ost,C#,The Beatles,
        S6,Apa,C,Dr Bo Zetter,
        """;

    private const string EnglishRecords = """
        identifier,title,subject,creator,date,date.issued
        E1,Bridge,Far,Ada Lovelace,2019-03-04T10:00:00Z,1962
        E2,Tide,c++,BBC Symphony Orchestra,1970,
        """;

    [SetUp]
    public void AddCatalogues()
    {
        Site.AddCatalogue("en", EnglishRecords, "<language>eng</language>");
        Site.AddCatalogue("sv", SwedishRecords, "<language>swe</language>");
    }

    [Test]
    public void Titles_of_two_languages_merge_into_one_order()
    {
        var identifiers = Site.FindIdentifiers("*", "--sort", "title");

        Assert.That(string.Join(' ', identifiers), Is.EqualTo("S6 E1 S5 E2 S4 S3 S2 S1"));
    }

    [TestCase("title&from=Z", "Zebra | Åska | Älg | Ö-liv")]
    [TestCase("title&from=ä", "Älg | Ö-liv")]
    [TestCase("subject", "C | C# | c++ | Far | Får")]
    [TestCase("person&from=L", "Ada Lovelace | Lovelace, Ada | The Beatles | Dr Bo Zetter | Eva Åberg")]
    [TestCase("person&from=Bo+Zetter", "Dr Bo Zetter | Eva Åberg")]
    [TestCase("person&from=Zetter+Bo", "Dr Bo Zetter | Eva Åberg")]
    public async Task A_list_starts_at_what_was_typed(string parameters, string expected)
    {
        var page = await GetPageAsync("/browse?list=" + parameters);

        var headings = page.Texts(".index a").Where(heading => heading != "Lovelace Ada");
        Assert.That(string.Join(" | ", headings), Is.EqualTo(expected).IgnoreCase);
    }

    [Test]
    public async Task The_language_s_own_letters_lead_into_the_list_and_the_pager_leads_back()
    {
        var page = await GetPageAsync("/browse?list=title");
        Assert.That(page.Text(".letters a"), Does.EndWith("Y | Z | Å | Ä | Ö"));

        var lastPage = await GetPageAsync(page.LinkAddress("Ö"));
        Assert.That(lastPage.Text(".index a"), Is.EqualTo("Ö-liv"));

        var previousPage = await GetPageAsync(lastPage.LinkAddress("Previous"));
        Assert.That(previousPage.Texts(".index a")[0], Is.EqualTo("Apa"));
    }

    [Test]
    public async Task A_page_can_start_at_the_key_of_such_a_letter()
    {
        var rows = Enumerable.Range(1, 70).Select(number => $"N{number},Ås {number}");
        Site.AddCatalogue("no", "identifier,title\n" + string.Join('\n', rows), "<language>nor</language>");

        var firstPage = await GetPageAsync("/browse?list=title&target=no");
        var secondPage = await GetPageAsync(firstPage.LinkAddress("Next"));

        Assert.That(secondPage.Texts(".index a")[0], Is.EqualTo("Ås 61"));
    }

    [TestCase("subject:=Får", "sv", "S1 S2")]
    [TestCase("subject:=far", "sv", "S3")]
    [TestCase("subject:=Får", "en", "E1")]
    [TestCase("subject:=C++", "sv", "S4")]
    [TestCase("subject:=C", "sv", "S6")]
    [TestCase("creator:=lovelace ada", "sv", "S3 S4")]
    public void A_whole_value_is_read_in_the_archive_s_language(string clause, string target, string expected)
    {
        var query = clause.Replace(":=", ":=\"") + '"';

        Assert.That(Site.FindIdentifiers(query, "--target", target), Is.EquivalentTo(expected.Split(' ')));
    }

    [TestCase("Får", "Får", 1)]
    [TestCase("Får", "Far", 0)]
    [TestCase("C++", "c++", 1)]
    [TestCase("C++", "C", 0)]
    public void An_alert_tells_headings_apart(string wanted, string subject, int expectedMatches)
    {
        var profiles = new ProfileIndex<string>("swe");
        profiles.Add("profile", new Query.Whole(Element.Subject, wanted));

        var matches = profiles.FindMatches(Sample.Record("1", "subject=" + subject), _ => true);

        Assert.That(matches, Has.Count.EqualTo(expectedMatches));
    }

    [Test]
    public async Task Each_count_of_a_facet_or_a_list_is_what_its_link_finds([Values("subject", "person")] string list)
    {
        var kind = HeadingKind.Facets.Single(facet => facet.Name == list);
        var search = Server.Installation.Search;
        var request = new SearchRequest(new Query.Everything(), Caller.Anonymous) { FacetSize = 20 };
        var result = await search.SearchAsync(request, CancellationToken.None);
        var browseService = search.BrowseServiceFor([], Caller.Anonymous);
        var page = await browseService.ReadPageAsync(new(kind, Key: [], Count: 20), CancellationToken.None);

        Assert.That(result.Facets.Headings[kind], Has.Count.GreaterThanOrEqualTo(5));
        foreach (var heading in result.Facets.Headings[kind].Concat(page.Headings))
        {
            var link = request with { Query = QueryLeaves.Heading(kind, heading.Text) };
            var found = await search.SearchAsync(link, CancellationToken.None);
            Assert.That(heading.Count, Is.EqualTo(found.Total), heading.Text);
        }
    }

    [TestCase("ask", "Åska")]
    [TestCase("åsk", "Åska")]
    [TestCase("o-l", "Ö-liv")]
    [TestCase("ada+lo", "Ada Lovelace")]
    [TestCase("lovelace+a", "Ada Lovelace")]
    [TestCase("eva", "Eva Åberg")]
    [TestCase("aberg", "Eva Åberg")]
    [TestCase("dr+bo", "Dr Bo Zetter")]
    public async Task Suggestions_need_no_accents_and_take_either_name(string typed, string expected) =>
        Assert.That(await SuggestHeadingsAsync(typed), Does.Contain(expected));

    [Test]
    public async Task The_letters_after_z_do_not_complete_it()
    {
        var browseService = Server.Installation.Search.BrowseServiceFor([], Caller.Anonymous);

        var found = await browseService.SuggestAsync("z", [HeadingKind.Title], false, 10, CancellationToken.None);

        Assert.That(found.Select(suggestion => suggestion.Heading.Text), Is.EqualTo(new[] { "Zebra" }));
    }

    [TestCase("dc.title=Åska", 1, "Åska Älg")]
    [TestCase("dc.title=Åska", 2, "Zebra Åska")]
    [TestCase("dc.subject=C#", 0, "C++ Far")]
    [TestCase("dc.subject=C#", 2, "C C#")]
    [TestCase("dc.creator=Zetter", 1, "Dr Bo Zetter Eva Åberg")]
    public async Task A_scan_follows_the_list(string clause, int position, string expected)
    {
        var parameters = $"scanClause={Uri.EscapeDataString(clause)}&responsePosition={position}&maximumTerms=2";

        var response = XElement.Parse(
            await Server.Http.GetStringAsync("/sru?version=1.2&operation=scan&" + parameters)
        );

        var terms = response.Descendants().Where(element => element.Name.LocalName == "value");
        Assert.That(string.Join(' ', terms.Select(term => term.Value)), Is.EqualTo(expected).IgnoreCase);
    }

    [Test]
    public async Task An_unknown_year_is_in_no_period()
    {
        var page = await GetPageAsync("/browse?list=year&target=sv");

        Assert.That(page.Text(".decades h3"), Is.EqualTo("1970s 2"));
        Assert.That(Site.FindIdentifiers("date:1975"), Is.EqualTo(new[] { "S2" }));
    }

    [Test]
    public async Task A_deposited_record_is_sorted_and_cited_by_the_date_of_the_work()
    {
        var page = await GetPageAsync("/record?target=en&id=E1");

        Assert.That(page.Text("#citation"), Does.Contain(" 1962. "));
        Assert.That(Site.FindIdentifiers("*", "--sort", "date")[0], Is.EqualTo("E1"));
    }

    private Task<IHtmlDocument> GetPageAsync(string address) => Server.Http.GetPageAsync(address);

    private async Task<List<string>> SuggestHeadingsAsync(string typed)
    {
        var offers = JsonNode.Parse(await Server.Http.GetStringAsync("/suggest?q=" + typed)).AsArray();
        var headings = offers.Where(offer => offer["note"].ToString() != "");
        return [.. headings.Select(offer => offer["text"].ToString())];
    }
}
