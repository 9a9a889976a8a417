using Opac.Aggregation.Text;

namespace Opac.Tests.Aggregation.Records;

/// <summary>A language may be given by any of its codes, or by its name.</summary>
internal sealed class LanguageCodeTests
{
    [TestCase("en", "eng")]
    [TestCase("de", "ger")]
    [TestCase("GER", "ger")]
    [TestCase("deu", "ger")]
    [TestCase("de-AT", "ger")]
    [TestCase("Français", "fre")]
    [TestCase("xx", null)]
    public void A_language_becomes_its_iso_639_2_code(string typed, string code) =>
        Assert.That(Languages.FindCode(typed), Is.EqualTo(code));
}
