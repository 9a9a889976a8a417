using Microsoft.Playwright;

namespace Opac.Tests.Access.Pages;

/// <summary>What stands above the hits of a translated search, and that it leaves room for them on a phone.</summary>
internal sealed class TranslatedResultTests : OwnServerTest
{
    private const string Refinements =
        "&any.subject=Sea&any.subject=Ships+and+boats"
        + "&not.person=Nobody+in+particular&not.years=1800..1899&target=en,de,at,fr";

    [SetUp]
    public void Fill()
    {
        Site.AddCatalogue("en", "title,subject\nHarbour lights,Sea");
        Site.AddCatalogue("de", "title,subject\nIm Hafen,Sea\nAm Hafen,Sea", "<language>ger</language>");
        Site.AddCatalogue("at", "title,subject\nWiener Hafen,Sea", "<language>ger</language>");
        Site.AddCatalogue("fr", "title,subject\nLe port,Sea\nLights,Sea", "<language>fre</language>");
        Site.AddCatalogue("nl", "title,subject\nDroogte,Land", "<language>dut</language>");
        Site.Run("thesaurus", "import", Site.Write("words.csv", "en,de,fr,nl\nharbour,Hafen,port,haven"));
    }

    [TestCase("q=harbour", "Also in | German 3 | French 1")]
    [TestCase("q=Hafen&ui=de", "Auch auf | Englisch 1 | Französisch 1")]
    [TestCase("q=harbour&translate=false", "")]
    [TestCase("q=lights", "")]
    [TestCase("q=harbour&target=de,at", "")]
    public async Task Other_languages_with_hits_are_named(string parameters, string expected)
    {
        var page = await Server.Http.GetPageAsync("/search?" + parameters);

        Assert.That(page.Text(".other-languages > *"), Is.EqualTo(expected));
    }

    [Test]
    public async Task A_language_leads_to_its_archives()
    {
        var results = await Server.Http.GetPageAsync("/search?q=harbour");

        var germanResults = await Server.Http.GetPageAsync(results.LinkAddress("German 3"));

        Assert.That(
            germanResults.Texts(".records h3"),
            Is.EquivalentTo(new[] { "Im Hafen", "Am Hafen", "Wiener Hafen" })
        );
    }

    [Test]
    public async Task A_word_without_a_translation_is_named_quietly()
    {
        var page = await Server.Http.GetPageAsync("/search?q=harbour+lights");

        Assert.That(page.Text(".notices .quiet"), Is.EqualTo("The thesaurus has no translation of: lights."));
    }

    [Test]
    [External]
    public async Task The_first_hit_is_on_a_phone_s_first_screen(
        [Values("ui=en&q=", "ui=de&q=", "ui=fr&term2=zebra&op2=not&term1=")] string start,
        [Values("harbour+OR+quay+OR+jetty+OR+pier+OR+wharf+OR+marina", "harbour+ligths+or+zebras")] string query
    )
    {
        const int ScreenHeight = 640;
        var page = await Browser.OpenPageAsync(Server, scripts: false);
        await page.SetViewportSizeAsync(360, ScreenHeight);

        await page.GotoAsync($"/search?{start}{query}{Refinements}");
        var facts = await page.Locator(".records .facts:visible").First.BoundingBoxAsync();
        await page.CloseAsync();

        Assert.That(facts.Y + facts.Height, Is.LessThan(ScreenHeight));
    }

    [Test]
    [External]
    public async Task What_a_phone_folds_away_is_open_on_a_wide_screen_and_both_meet_wcag()
    {
        var page = await Browser.OpenPageAsync(Server);
        await page.GotoAsync("/search?q=harbour+OR+quay" + Refinements);
        var addition = page.Locator(".additions .chips a").Last;
        await Assertions.Expect(addition).ToBeHiddenAsync();

        await page.SetViewportSizeAsync(1280, 700);
        await Assertions.Expect(addition).ToBeVisibleAsync();

        var violations = await page.FindAccessibilityViolationsAsync();
        await page.CloseAsync();
        Assert.That(violations, Is.Empty);
    }
}
