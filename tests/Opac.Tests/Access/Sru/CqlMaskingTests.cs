using Opac.Access.Sru.Cql;
using Opac.Aggregation.Queries;

namespace Opac.Tests.Access.Sru;

/// <summary>CQL's masking characters, and its comparisons of running times.</summary>
internal sealed class CqlMaskingTests
{
    [TestCase("wom?n", true)]
    [TestCase("wom*n", true)]
    [TestCase("woma?", true)]
    [TestCase("?oman", true)]
    [TestCase("woman?", false)]
    [TestCase("*nachrichten", true)]
    [TestCase("*nachricht", false)]
    [TestCase("*nachricht*", true)]
    [TestCase("\"wom* of st??l\"", true)]
    [TestCase("\"st??l wom?n\"", false)]
    [TestCase("title all \"st??l wom?n\"", true)]
    [TestCase("of?steel", false)]
    [TestCase(@"of\?steel", true)]
    [TestCase("title =/unmasked of?steel", true)]
    [TestCase("wom?n prox/distance<=2 *eel", true)]
    [TestCase("*京の*", true)]
    [TestCase("dcterms.extent > 0:20:00", true)]
    [TestCase("dcterms.extent <= 0:20:00", false)]
    [TestCase("dcterms.extent within \"1:00:00 2:00:00\"", true)]
    public void A_query_finds_what_its_masks_and_comparisons_allow(string cql, bool isFound)
    {
        var record = Sample.Record(
            "1",
            "title=Woman of steel",
            "subject=Abendnachrichten 東京の朝",
            "format.extent=1:28:30"
        );

        Assert.That(new Matcher("eng").Matches(CqlTests.Translate(cql), record), Is.EqualTo(isFound));
    }

    [TestCase("???", 49)]
    [TestCase("東?の", 49)]
    [TestCase("title == wom?n", 22)]
    [TestCase("title any \"*a *b *c *d *e *f *g *h *i\"", 30)]
    [TestCase("dcterms.extent > long", 36)]
    [TestCase("dcterms.extent within \"short long\"", 36)]
    public void What_cannot_be_searched_gets_its_diagnostic(string cql, int code)
    {
        var exception = Assert.Throws<SruException>(() => CqlTests.Translate(cql));

        Assert.That(exception.Code, Is.EqualTo(code));
    }
}
