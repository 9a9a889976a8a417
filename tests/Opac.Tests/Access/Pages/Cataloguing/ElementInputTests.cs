using Opac.Access.Pages.Cataloguing;
using Opac.Aggregation.Records;

namespace Opac.Tests.Access.Pages.Cataloguing;

/// <summary>Values that a browser cannot carry exactly.</summary>
internal sealed class ElementInputTests
{
    [TestCase("one\r\ntwo")]
    [TestCase("\n padded ")]
    [TestCase("decomposed e\u0301")]
    [TestCase("a \u0007 bell and a \u0093quote")]
    public void An_untouched_value_comes_back_exactly_beside_a_new_one(string text)
    {
        var stored = new Field(Element.Description, text, " a  role ");
        var added = new Field(Element.Description, "New");
        var opened = ElementInput.For(Element.Description, [stored]);
        var sentRow = opened.Rows[0] with { Text = opened.Rows[0].Text.ReplaceLineEndings("\r\n") };

        var sent = opened with { Rows = [sentRow, added] };

        Assert.That(sent.ListValues([stored]), Is.EqualTo(new[] { stored, added }));
    }
}
