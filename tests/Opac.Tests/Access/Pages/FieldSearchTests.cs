using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Pages;

/// <summary>How the pages tell one field of a record from another.</summary>
internal sealed class FieldSearchTests : OwnServerTest
{
    private const string Rows = """
        identifier,title,creator,contributor,type
        R1,Ada Quill,Adam Reed,Ada Quill,Sound
        R2,Harbour,,,MovingImage
        """;

    [SetUp]
    public void Fill() => Site.AddCatalogue("radio", Rows);

    [TestCase("ada&field=dc_creator", "Adam Reed|Adam")]
    [TestCase("qui&field=dc_contributor", "Ada Quill|Quill")]
    [TestCase("qui&field=dc_creator", "")]
    public async Task Suggestions_have_hits_in_the_chosen_field(string typed, string offered)
    {
        var suggestions = JsonNode.Parse(await Server.Http.GetStringAsync("/suggest?q=" + typed)).AsArray();

        Assert.That(string.Join('|', suggestions.Select(suggestion => suggestion["text"])), Is.EqualTo(offered));
    }

    [Test]
    public async Task A_type_is_found_by_the_word_that_the_page_shows()
    {
        var visitor = await NewVisitor().GoAsync("/search?q=vidéo&field=dc_type&ui=fr");

        Assert.That(visitor.Page.Texts(".records h3"), Does.Contain("Harbour"));
    }

    [Test]
    public async Task A_faulty_refinement_can_be_edited_beside_the_others()
    {
        var visitor = await NewVisitor().GoAsync("/search?q=ada&match=exact&f.type=Sound&within=(quill");

        var form = visitor.Page.QuerySelector("form.search");
        var refinements = form.QuerySelectorAll("[name='f.type'], [type=text][name=within]");
        Assert.That(refinements.Select(input => input.GetAttribute("value")), Is.EqualTo(new[] { "Sound", "(quill" }));
    }

    [Test]
    public async Task Ris_keeps_a_person_who_is_also_the_title()
    {
        var export = await Server.Http.GetStringAsync("/export?q=ada&format=ris");

        Assert.That(export, Does.Contain("A2  - Ada Quill"));
    }
}
