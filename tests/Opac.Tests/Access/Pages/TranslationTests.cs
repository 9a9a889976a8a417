using System.Text.Json;
using System.Text.RegularExpressions;
using Opac.Access.Export;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Tests.Access.Pages;

/// <summary>The languages of the pages: that each is complete, how one is chosen, and how another is added.</summary>
internal sealed partial class TranslationTests : WorkspaceTest
{
    [Test]
    public void Every_text_is_translated_with_all_its_values([Values("de", "fr")] string tag)
    {
        var usedTemplates = FindSourceFiles().SelectMany(ReadTemplates).ToHashSet();
        var translations = LoadLocalizer(tag).Translations;

        Assert.That(usedTemplates.Except(translations.Keys), Is.Empty, "Not translated");
        Assert.That(translations.Keys.Except(usedTemplates), Is.Empty, "No longer used");
        using (Assert.EnterMultipleScope())
        {
            foreach (var (template, translation) in translations)
            {
                Assert.That(translation, Is.Not.Empty, template);
                Assert.That(FindPlaceholders(translation), Is.EqualTo(FindPlaceholders(template)), template);
            }
        }
    }

    [Test]
    public void No_page_has_a_word_that_bypasses_translation()
    {
        string[] properNames = ["SOAP", "JSON", "SRU", "OAI-PMH"];
        var pages = FindSourceFiles().Where(path => Path.GetExtension(path) == ".cshtml");

        var matches = pages.SelectMany(path => LiteralTextPattern().Matches(File.ReadAllText(path)));

        var literalTexts = matches.Select(match => match.Groups["text"].Value.Trim());
        Assert.That(literalTexts.Except(properNames), Is.Empty);
    }

    [TestCase(null, "", "en")]
    [TestCase("it, fr-CH;q=0.8, de;q=0.9", "", "de")]
    [TestCase("fr-CA", "", "fr")]
    [TestCase("de;q=0, ;;", "", "en")]
    [TestCase("de", "?ui=fr", "fr")]
    [TestCase("de", "?ui=xx", "de")]
    public async Task The_language_follows_the_address_and_then_the_browser(
        string acceptLanguage,
        string parameters,
        string expected
    )
    {
        using var server = new TestServer(Site);

        var page = await server.Http.GetPageAsync("/" + parameters, language: acceptLanguage);

        Assert.That(page.DocumentElement.GetAttribute("lang"), Is.EqualTo(expected));
    }

    [Test]
    public async Task A_file_adds_a_language_with_its_own_plurals()
    {
        const string EmptyEntry = "\"{0} hit|{0} hits\": \"\"";
        const string PolishEntry = "\"{0} hit|{0} hits\": \"{0} wynik|{0} wyniki|{0} wyników\"";
        var titles = Enumerable.Range(1, 22).Select(number => $"Part {number}");
        Site.AddCatalogue("c", "title\n" + string.Join('\n', titles));
        Site.Run("language", "add", "pl");
        var path = Site.PathOf("config/Languages/pl.json");
        File.WriteAllText(path, File.ReadAllText(path).Replace(EmptyEntry, PolishEntry));
        using var server = new TestServer(Site);

        var page = await server.Http.GetPageAsync("/search?q=part", language: "pl");

        Assert.That(page.Text(".summary h2"), Is.EqualTo("22 wyniki"));
        Assert.That(page.Text(".languages a"), Is.EqualTo("English | Deutsch | Français | Polski"));
        Assert.That(Site.Run("check").Error, Does.Contain("'pl' lacks"));
    }

    [Test]
    public async Task The_configuration_chooses_the_languages_on_offer()
    {
        const string Languages = "<languages><name xml:lang='fr'>FR</name><name xml:lang='de'>DE</name></languages>";
        Site.Write("config/Metasearch.xml", $"<metasearch><general>{Languages}</general></metasearch>");
        using var server = new TestServer(Site);

        var page = await server.Http.GetPageAsync("/", language: "en");

        Assert.That(page.DocumentElement.GetAttribute("lang"), Is.EqualTo("fr"));
        Assert.That(page.Text(".languages a"), Is.EqualTo("FR | DE"));
    }

    [TestCase("it.json", "{\n\"Help\": \"Aiuto {0}\"}", "it.json:2: the translation of 'Help'")]
    [TestCase("it.json", "{\n\n\"Help\" \"Aiuto\"}", "it.json:3: expected a JSON object")]
    [TestCase("italian-pages.json", "{}", "no language tag")]
    public void A_bad_language_file_is_an_error(string name, string content, string message)
    {
        Site.Write("config/Languages/" + name, content);

        Assert.That(Site.Run("check").Error, Does.Contain(message));
    }

    [TestCase("1969-07-21", "fr", "21 juillet 1969")]
    [TestCase("1969-07-01", "fr", "1er juillet 1969")]
    [TestCase("1969-07", "de", "Juli 1969")]
    [TestCase("1969-07-21T03:56:15+01:00", "en", "21 July 1969, 03:56 UTC+01:00")]
    [TestCase("196X", "de", "1960er-Jahre")]
    [TestCase("1951~", "fr", "vers 1951")]
    [TestCase("1976-22", "en", "summer 1976")]
    [TestCase("1960/1969-03", "en", "1960 – March 1969")]
    [TestCase("1985/..", "de", "ab 1985")]
    [TestCase("0000-02-29", "en", "0000-02-29")]
    [TestCase("1969-02-30", "en", "1969-02-30")]
    public void Dates_take_the_local_form(string date, string tag, string expected)
    {
        var formatted = LocalDates.Format(new Field(Element.Date, date), LoadLocalizer(tag));

        Assert.That(formatted, Is.EqualTo(expected));
    }

    private static IEnumerable<string> FindSourceFiles()
    {
        var paths = Directory.EnumerateFiles(Needs.ProjectFile("src"), "*.cs*", SearchOption.AllDirectories);
        return paths.Where(path => Path.GetExtension(path) is ".cs" or ".cshtml" && !IsBuildOutput(path));
    }

    private static bool IsBuildOutput(string path) =>
        path.Split(Path.DirectorySeparatorChar).Any(folder => folder is "obj" or "bin");

    private static IEnumerable<string> ReadTemplates(string path)
    {
        // The escapes that these C# literals use are JSON's too.
        var literals = TemplatePattern().Matches(File.ReadAllText(path)).Select(match => match.Groups[1].Value);
        return literals.Select(literal => JsonSerializer.Deserialize<string>(literal));
    }

    private static string[] FindPlaceholders(string text) =>
        [.. PlaceholderPattern().Matches(text).Select(match => match.Value).Distinct().Order()];

    /// <summary>Matches a call that translates a text, and captures its string literal with the quotes.</summary>
    [GeneratedRegex("""(?:\bT\[|\b(?:texts|[Ll]ocalizer)\[|LocalizableText\.Of\()\s*("(?:[^"\\]|\\.)*")""")]
    private static partial Regex TemplatePattern();

    [GeneratedRegex(@"\{\d")]
    private static partial Regex PlaceholderPattern();

    /// <summary>Matches plain words before a closing tag, or in an attribute that people read.</summary>
    [GeneratedRegex(
        """(?<!=)>(?<text>[^<>@{}"();\n]*[A-Za-z]{2}[^<>@{}"();\n]*)</|(?:aria-label|title|placeholder|alt)="(?<text>[A-Za-z][^"]*)"""
    )]
    private static partial Regex LiteralTextPattern();

    private Localizer LoadLocalizer(string tag) =>
        LanguageFiles.Load(Site.PathOf("config"), []).Single(localizer => localizer.LanguageTag == tag);
}
