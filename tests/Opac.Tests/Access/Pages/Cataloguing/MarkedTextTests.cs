using Opac.Access.Pages.Cataloguing;

namespace Opac.Tests.Access.Pages.Cataloguing;

/// <summary>Which part of a changed value is marked.</summary>
internal sealed class MarkedTextTests
{
    [TestCase("The moon landing", "The moom landing", "The [moon] landing")]
    [TestCase("A long day", "A day", "A [long day]")]
    [TestCase("Harbour", "Tides", "[Harbour]")]
    [TestCase("aaa", "aaaa", "[aaa]")]
    [TestCase("x 😀 y", "x 😁 y", "x [😀] y")]
    public void The_differing_words_are_marked(string text, string other, string expected)
    {
        var marked = MarkedText.Compare(text, other);

        Assert.That($"{marked.Start}[{marked.Marked}]{marked.End}", Is.EqualTo(expected));
    }

    [Test]
    public void A_difference_deep_in_a_huge_value_is_shown_with_little_around_it()
    {
        var filler = string.Concat(Enumerable.Repeat("word ", 100_000));

        var marked = MarkedText.Compare($"{filler}moon {filler}", $"{filler}sun {filler}");

        Assert.That(marked.Marked, Is.EqualTo("moon"));
        Assert.That(marked.Start, Has.Length.EqualTo(201));
        Assert.That(marked.End, Has.Length.EqualTo(201));
    }
}
