using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Tests.Aggregation.Thesaurus;

/// <summary>A label in the singular is also searched in the plural, and the other way round.</summary>
internal sealed class InflectionTests
{
    [TestCase("library", "eng", "libraries")]
    [TestCase("natural disasters", "eng", "natural disaster")]
    [TestCase("news", "eng", "")]
    [TestCase("AIDS", "eng", "")]
    [TestCase("Regierungen", "ger", "Regierung")]
    [TestCase("chemin de fer", "fre", "chemins de fer")]
    [TestCase("hôpital", "fre", "hôpitaux")]
    [TestCase("pays", "fre", "")]
    public void A_label_is_also_searched_in_its_other_number(string label, string language, string expectedForms)
    {
        var forms = Inflection.OtherForms(label.Split(' '), language).Select(words => string.Join(' ', words));

        Assert.That(string.Join('|', forms), Is.EqualTo(expectedForms));
    }
}
