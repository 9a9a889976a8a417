using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Pages;

internal sealed class FieldSearchTests : VisitedTest
{
    [SetUp]
    public void Fill() => Site.Catalogue("radio", "identifier,title,creator,contributor,type\nR1,Ada Quill,Adam Reed,Ada Quill,Sound\nR2,Harbour,,,MovingImage");

    [TestCase("ada&field=dc_creator", "Adam Reed|Adam")]
    [TestCase("qui&field=dc_contributor", "Quill")]
    [TestCase("qui&field=dc_creator", "")]
    public async Task Suggestions_have_hits_in_the_chosen_field(string typed, string offered) =>
        Assert.That(string.Join('|', JsonNode.Parse(await Server.Http.GetStringAsync("/suggest?q=" + typed)).AsArray().Select(one => one["text"])), Is.EqualTo(offered));

    [Test]
    public async Task A_type_is_found_by_the_word_that_the_page_shows() =>
        Assert.That((await Stranger().GoAsync("/search?q=vidéo&field=dc_type&ui=fr")).Page.Texts(".records h3"), Does.Contain("Harbour"));

    [Test]
    public async Task A_faulty_refinement_can_be_edited_beside_the_others()
    {
        var form = (await Stranger().GoAsync("/search?q=ada&f.type=Sound&within=(quill")).Page.QuerySelector("form.search");

        Assert.That(form.QuerySelectorAll("[name='f.type'], [type=text][name=within]").Select(input => input.GetAttribute("value")), Is.EqualTo(new[] { "Sound", "(quill" }));
    }

    [Test]
    public async Task Ris_keeps_a_person_who_is_also_the_title() => Assert.That(await Server.Http.GetStringAsync("/export?q=ada&format=ris"), Does.Contain("A2  - Ada Quill"));
}
